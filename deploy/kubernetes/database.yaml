# Needs the CloudNativePG operator, 1.24 or later. It makes the secret amr-broker-db-app and the service amr-broker-db-rw.
apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: amr-broker-db
spec:
  instances: 3
  # The brokers keep idle connections open. By default, a primary whose pod is deleted refuses new connections and
  # waits three minutes for those to close.
  smartShutdownTimeout: 0
  bootstrap:
    initdb:
      database: broker
      owner: broker
  postgresql:
    # A failover to a standby that lags would lose history, and bring used codes back to life.
    synchronous:
      method: any
      number: 1
    parameters:
      # Seventeen for each of at most ten brokers, one more during a rollout, and some to spare.
      max_connections: "220"
      shared_buffers: 512MB
  storage:
    size: 50Gi
  resources:
    requests:
      cpu: "1"
      memory: 2Gi
    limits:
      memory: 2Gi
