# The number of replicas is the autoscaler's: see scaling.yaml.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: amr-broker
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: amr-broker
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: amr-broker
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9000"
        prometheus.io/path: /q/metrics
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Five seconds of delay, and up to 25 for requests to finish.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: amr-broker
      containers:
        - name: broker
          image: amr-broker
          ports:
            - name: http
              containerPort: 8080
            - name: management
              containerPort: 9000
          envFrom:
            - configMapRef:
                name: amr-broker
            - secretRef:
                name: amr-broker
          env:
            - name: QUARKUS_DATASOURCE_JDBC_URL
              value: jdbc:postgresql://amr-broker-db-rw/broker?sslmode=verify-full&sslrootcert=/etc/database/ca.crt
            - name: QUARKUS_DATASOURCE_USERNAME
              valueFrom:
                secretKeyRef:
                  name: amr-broker-db-app
                  key: username
            - name: QUARKUS_DATASOURCE_PASSWORD
              valueFrom:
                secretKeyRef:
                  name: amr-broker-db-app
                  key: password
          startupProbe:
            httpGet:
              path: /q/health/started
              port: management
            periodSeconds: 2
            # Ten minutes, since the first replica of a release may have to migrate the database.
            failureThreshold: 300
          # Not /q/health/ready: a database outage fails that on every replica at once, and discovery and the JWKS
          # would go unserved too. A terminating pod leaves the Service whatever its probe says.
          readinessProbe:
            httpGet:
              path: /q/health/live
              port: management
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet:
              path: /q/health/live
              port: management
            periodSeconds: 10
            timeoutSeconds: 5
          resources:
            requests:
              cpu: "1"
              memory: 640Mi
            limits:
              cpu: "2"
              memory: 640Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            - name: database-ca
              mountPath: /etc/database
              readOnly: true
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 64Mi
        - name: database-ca
          secret:
            secretName: amr-broker-db-ca
            items:
              - key: ca.crt
                path: ca.crt
