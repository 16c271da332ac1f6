package org.amrbroker.outbound;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Tells a watcher how many bytes have been read so far. The watcher may throw. */
public final class CountedStream extends FilterInputStream {
    private final LongConsumer watcher;
    private long count;

    public CountedStream(InputStream source, LongConsumer watcher) {
        super(source);
        this.watcher = watcher;
    }

    public long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        int next = in.read();
        add(next < 0 ? 0 : 1);
        return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = in.read(buffer, offset, length);
        add(Math.max(0, read));
        return read;
    }

    private void add(int bytes) {
        count += bytes;
        watcher.accept(count);
    }
}
