package org.amrbroker.core.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value that is nested too deeply, or a number that is too long, as infinity. No reader keeps that, so one
 * absurd member is dropped like any other misshapen one, and the rest of a token stands.
 */
final class Pruner extends JsonParserDelegate {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_DIGITS = 1000;

    /** Skipping takes memory for each level, so that has a limit too. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(50_000)
                    .maxTokenCount(Json.MAX_TOKENS)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private boolean pruned;

    Pruner(String text) throws IOException {
        super(FACTORY.createParser(text));
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
        JsonToken token = delegate.nextToken();
        pruned = token != null
                && (token.isStructStart()
                        ? delegate.getParsingContext().getNestingDepth() > MAX_DEPTH
                        : token.isNumeric() && delegate.getTextLength() > MAX_DIGITS);
        if (pruned) {
            delegate.skipChildren();
        }
        return pruned ? JsonToken.VALUE_NUMBER_FLOAT : token;
    }

    @Override
    public NumberType getNumberType() throws IOException {
        return pruned ? NumberType.DOUBLE : super.getNumberType();
    }

    @Override
    public NumberTypeFP getNumberTypeFP() throws IOException {
        return pruned ? NumberTypeFP.DOUBLE64 : super.getNumberTypeFP();
    }

    @Override
    public double getDoubleValue() throws IOException {
        return pruned ? Double.POSITIVE_INFINITY : super.getDoubleValue();
    }
}
