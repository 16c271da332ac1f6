openapi: "3.1.0"
info:
  title: AMR Broker admin API
  version: "1"
security:
  - {bearer: []}
paths:
  /admin/v1/issuers:
    get:
      tags: [Rules]
      operationId: listIssuers
      summary: "List issuers, by id"
      parameters: [{$ref: "#/components/parameters/cursor"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Issuer"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  "/admin/v1/issuers/{id}":
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [Rules]
      operationId: getIssuer
      summary: Read an issuer
      responses:
        "200":
          description: "The rule, without its secret."
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Issuer"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    put:
      tags: [Rules]
      operationId: putIssuer
      summary: Add or replace an issuer
      parameters: [{$ref: "#/components/parameters/ifMatch"}, {$ref: "#/components/parameters/ifNoneMatch"}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Issuer"}}}}
      responses:
        "200":
          description: Replaced.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Issuer"}}}
        "201":
          description: Added.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Issuer"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
    delete:
      tags: [Rules]
      operationId: deleteIssuer
      summary: Delete an issuer
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
  /admin/v1/clients:
    get:
      tags: [Rules]
      operationId: listClients
      summary: "List clients, by id"
      parameters: [{$ref: "#/components/parameters/cursor"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Client"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  "/admin/v1/clients/{id}":
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [Rules]
      operationId: getClient
      summary: Read a client
      responses:
        "200":
          description: "The rule, without its secret."
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Client"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    put:
      tags: [Rules]
      operationId: putClient
      summary: Add or replace a client
      parameters: [{$ref: "#/components/parameters/ifMatch"}, {$ref: "#/components/parameters/ifNoneMatch"}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Client"}}}}
      responses:
        "200":
          description: Replaced.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Client"}}}
        "201":
          description: Added.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Client"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
    delete:
      tags: [Rules]
      operationId: deleteClient
      summary: Delete a client
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
  /admin/v1/trust-frameworks:
    get:
      tags: [Rules]
      operationId: listTrustFrameworks
      summary: "List trust frameworks, by id"
      parameters: [{$ref: "#/components/parameters/cursor"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/TrustFramework"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  "/admin/v1/trust-frameworks/{id}":
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [Rules]
      operationId: getTrustFramework
      summary: Read a trust framework
      responses:
        "200":
          description: "The rule, without its secret."
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/TrustFramework"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    put:
      tags: [Rules]
      operationId: putTrustFramework
      summary: Add or replace a trust framework
      parameters: [{$ref: "#/components/parameters/ifMatch"}, {$ref: "#/components/parameters/ifNoneMatch"}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/TrustFramework"}}}
      responses:
        "200":
          description: Replaced.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/TrustFramework"}}}
        "201":
          description: Added.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/TrustFramework"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
    delete:
      tags: [Rules]
      operationId: deleteTrustFramework
      summary: Delete a trust framework
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
  /admin/v1/acr-classes:
    get:
      tags: [Rules]
      operationId: listAcrClasses
      summary: "List ACR classes, by id"
      parameters: [{$ref: "#/components/parameters/cursor"}, {$ref: "#/components/parameters/limit"}]
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/AcrClass"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  "/admin/v1/acr-classes/{id}":
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [Rules]
      operationId: getAcrClass
      summary: Read an ACR class
      responses:
        "200":
          description: "The rule, without its secret."
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/AcrClass"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    put:
      tags: [Rules]
      operationId: putAcrClass
      summary: Add or replace an ACR class
      parameters: [{$ref: "#/components/parameters/ifMatch"}, {$ref: "#/components/parameters/ifNoneMatch"}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/AcrClass"}}}}
      responses:
        "200":
          description: Replaced.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/AcrClass"}}}
        "201":
          description: Added.
          headers: {ETag: {schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/AcrClass"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
        "413": {$ref: "#/components/responses/TooLarge"}
    delete:
      tags: [Rules]
      operationId: deleteAcrClass
      summary: Delete an ACR class
      parameters: [{$ref: "#/components/parameters/ifMatch"}]
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412": {$ref: "#/components/responses/PreconditionFailed"}
  "/admin/v1/issuers/{id}/check":
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      tags: [Tools]
      operationId: checkIssuer
      summary: Contact an issuer and report what was found
      responses:
        "200":
          description: The findings.
          content: {application/json: {schema: {$ref: "#/components/schemas/Check"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  "/admin/v1/issuers/{id}/suspension":
    parameters: [{$ref: "#/components/parameters/id"}]
    put:
      tags: [Rules]
      operationId: suspendIssuer
      summary: Disable it so that no PUT or config file undoes that, and sign its people out
      responses:
        "204": {description: Done.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    delete:
      tags: [Rules]
      operationId: resumeIssuer
      summary: Lift its suspension
      responses:
        "204": {description: Done.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  "/admin/v1/clients/{id}/suspension":
    parameters: [{$ref: "#/components/parameters/id"}]
    put:
      tags: [Rules]
      operationId: suspendClient
      summary: Disable it so that no PUT or config file undoes that, and sign its people out
      responses:
        "204": {description: Done.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    delete:
      tags: [Rules]
      operationId: resumeClient
      summary: Lift its suspension
      responses:
        "204": {description: Done.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  /admin/v1/presets:
    get:
      tags: [Tools]
      operationId: listPresets
      summary: List the defaults for known providers
      responses:
        "200":
          description: All presets.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Preset"}}
                  next: {type: [string, "null"]}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/warnings:
    get:
      tags: [Rules]
      operationId: listWarnings
      summary: "List what is legal in the rules, but likely wrong"
      responses:
        "200":
          description: All of them.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Warning"}}
                  next: {type: [string, "null"]}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/explain:
    post:
      tags: [Tools]
      operationId: explain
      summary: Plan a sign-in with no one signing in
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Question"}}}}
      responses:
        "200":
          description: The plan.
          content: {application/json: {schema: {$ref: "#/components/schemas/Explanation"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
  /admin/v1/refusals:
    get:
      tags: [History]
      operationId: listRefusals
      summary: "List the latest requests that were turned away before a sign-in began, newest first"
      responses:
        "200":
          description: Up to 100 of each reason.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        at: {type: string, format: date-time}
                        reason:
                          type: string
                          enum: [unknown_client, redirect_uri, client_authentication, admin_authentication]
                        client_id: {type: [string, "null"]}
                        detail: {type: string}
                        reference: {type: string}
                  next: {type: [string, "null"]}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/config:
    get:
      tags: [Tools]
      operationId: exportConfig
      summary: "Give all rules as a config file, without secrets"
      responses:
        "200":
          description: Applying it changes nothing.
          content: {application/json: {schema: {$ref: "#/components/schemas/Config"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
    post:
      tags: [Tools]
      operationId: applyConfig
      summary: "Apply a config file, all or nothing"
      parameters:
        - {name: dry_run, in: query, description: Only say what would change., schema: {type: boolean, default: false}}
      requestBody:
        required: true
        content:
          application/yaml: {schema: {$ref: "#/components/schemas/Config"}}
          application/json: {schema: {$ref: "#/components/schemas/Config"}}
      responses:
        "200":
          description: "What changed, or would."
          content: {application/json: {schema: {$ref: "#/components/schemas/ConfigResult"}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "413": {$ref: "#/components/responses/TooLarge"}
  /admin/v1/keys/rotate:
    post:
      tags: [Tools]
      operationId: rotateKeys
      summary: Make new signing keys
      responses:
        "200":
          description: The keys are published.
          content: {application/json: {schema: {$ref: "#/components/schemas/Rotation"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/openapi:
    get:
      tags: [Tools]
      operationId: getOpenApi
      summary: This document
      responses:
        "200": {description: "OpenAPI, as JSON.", content: {application/json: {schema: {type: object}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/sign-ins:
    get:
      tags: [History]
      operationId: searchSignIns
      summary: "Search sign-ins, newest first"
      parameters:
        - {name: incident, in: query, description: Only those that rested on its recalled hops., schema: {type: string}}
        - {$ref: "#/components/parameters/account"}
        - {name: client_id, in: query, description: A client's id., schema: {type: string}}
        - {name: issuer, in: query, description: The id of an issuer at which it made a hop., schema: {type: string}}
        - {name: outcome, in: query, description: How it ended., schema: {type: string, enum: [issued, denied, pending]}}
        - {$ref: "#/components/parameters/since"}
        - {$ref: "#/components/parameters/until"}
        - {$ref: "#/components/parameters/cursor"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: "One page, or for the other media types every match."
          content:
            application/x-ndjson: {schema: {type: string}}
            text/csv: {schema: {type: string}}
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/SignIn"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  "/admin/v1/sign-ins/{txn}":
    parameters: [{name: txn, in: path, required: true, schema: {type: string}}]
    get:
      tags: [History]
      operationId: getSignIn
      summary: Read a sign-in
      responses:
        "200":
          description: The sign-in.
          content: {application/json: {schema: {$ref: "#/components/schemas/SignIn"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  "/admin/v1/issuers/{id}/incidents":
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [Rules]
      operationId: listIncidents
      summary: List the times in which an issuer could not be trusted
      responses:
        "200":
          description: Newest first.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Incident"}}
                  next: {type: [string, "null"]}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    post:
      tags: [Rules]
      operationId: openIncident
      summary: "Recall the hops that came back from an issuer in a span of time, and end what rests on them"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [since, until, reason]
              additionalProperties: false
              properties:
                since: {type: string, format: date-time}
                until: {type: string, format: date-time, description: Neither in the future nor before since.}
                reason: {type: string}
                dry_run: {type: boolean, default: false}
      responses:
        "200":
          description: A dry run, which has only the counts.
          content: {application/json: {schema: {$ref: "#/components/schemas/Incident"}}}
        "201": {description: Carried out., content: {application/json: {schema: {$ref: "#/components/schemas/Incident"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
  "/admin/v1/clients/{id}/impact":
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      tags: [Rules]
      operationId: askImpact
      summary: Say whom a require would stop. Nothing changes.
      parameters: [{$ref: "#/components/parameters/cursor"}, {$ref: "#/components/parameters/limit"}]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [require]
              additionalProperties: false
              properties:
                require: {$ref: "#/components/schemas/Expression"}
                since: {type: string, format: date-time, description: The default is 30 days ago.}
      responses:
        "200":
          description: The accounts that may be locked out come first.
          content:
            application/json:
              schema:
                type: object
                required: [counts, items, next]
                properties:
                  counts:
                    type: object
                    properties: {met: {type: integer}, step_up: {type: integer}, never_seen: {type: integer}}
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        account: {type: string, format: uuid}
                        outcome: {type: string, enum: [never_seen, step_up, met]}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
  /admin/v1/saml/certificates:
    get:
      tags: [Tools]
      operationId: listSamlCertificates
      summary: List the certificates in the broker's SAML metadata
      responses:
        "200": {$ref: "#/components/responses/SamlCertificates"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/saml/rollover/start:
    post:
      tags: [Tools]
      operationId: startSamlRollover
      summary: Publish new SAML certificates beside the current ones
      responses:
        "200": {$ref: "#/components/responses/SamlCertificates"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {description: A rollover is under way already.}
  /admin/v1/saml/rollover/finish:
    post:
      tags: [Tools]
      operationId: finishSamlRollover
      summary: "Sign with the new SAML certificate, and stop publishing the old ones"
      responses:
        "200": {$ref: "#/components/responses/SamlCertificates"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {description: No rollover is under way.}
  "/admin/v1/clients/{id}/secret":
    parameters: [{$ref: "#/components/parameters/id"}]
    post:
      tags: [Rules]
      operationId: renewSecret
      summary: "Make a new secret for a client, and keep the old one working for a while"
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [keep_old_for]
              additionalProperties: false
              properties: {keep_old_for: {type: integer, minimum: 0, maximum: 7776000, description: In seconds.}}
      responses:
        "200":
          description: The new secret. It cannot be had again.
          content: {application/json: {schema: {type: object, properties: {client_secret: {type: string}}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {description: The client uses no secret.}
  /admin/v1/keys/history:
    get:
      tags: [Tools]
      operationId: getKeyHistory
      summary: "Give every public key that has signed, for as long as history is kept"
      responses:
        "200": {description: A JWK Set., content: {application/json: {schema: {type: object}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/feed:
    get:
      tags: [History]
      operationId: readFeed
      summary: "Give each ended sign-in and each change exactly once, oldest first"
      parameters:
        - {name: after, in: query, description: The last next., schema: {type: string}}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: An empty page means that there is no more yet.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        type: {type: string, enum: [sign_in, change]}
                        at: {type: string, format: date-time}
                        data: {oneOf: [{$ref: "#/components/schemas/SignIn"}, {$ref: "#/components/schemas/Change"}]}
                  next: {type: string}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  "/admin/v1/sign-ins/{txn}/evidence":
    parameters: [{name: txn, in: path, required: true, schema: {type: string}}]
    get:
      tags: [History]
      operationId: getEvidence
      summary: "Check an issued sign-in's record against its keyed hash, and sign what it says"
      responses:
        "200": {description: A JWT of the typ sign-in-evidence+jwt., content: {application/jwt: {schema: {type: string}}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
  /admin/v1/executions:
    get:
      tags: [History]
      operationId: searchExecutions
      summary: "Search executions, newest first"
      parameters:
        - {$ref: "#/components/parameters/account"}
        - {name: issuer, in: query, description: An issuer's id., schema: {type: string}}
        - {name: method, in: query, description: Such as pwd., schema: {type: string}}
        - {$ref: "#/components/parameters/since"}
        - {$ref: "#/components/parameters/until"}
        - {$ref: "#/components/parameters/cursor"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: "One page, or for the other media types every match."
          content:
            application/x-ndjson: {schema: {type: string}}
            text/csv: {schema: {type: string}}
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Execution"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/changes:
    get:
      tags: [History]
      operationId: searchChanges
      summary: "Search administrators' changes, newest first"
      parameters:
        - {name: actor, in: query, description: Who made it., schema: {type: string}}
        - {name: subject, in: query, description: "What it changed, such as issuers/staff.", schema: {type: string}}
        - {$ref: "#/components/parameters/since"}
        - {$ref: "#/components/parameters/until"}
        - {$ref: "#/components/parameters/cursor"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: One page.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Change"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  /admin/v1/accounts:
    get:
      tags: [Accounts]
      operationId: findAccounts
      summary: Find up to 100 accounts by address, or by their subject at their identity issuer
      parameters:
        - {name: email, in: query, description: An address. ASCII case does not matter., schema: {type: string}}
        - {name: subject, in: query, description: The issuer's sub. This or email is required., schema: {type: string}}
        - {name: issuer, in: query, description: The issuer's id., schema: {type: string}}
      responses:
        "200":
          description: All matches.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: "#/components/schemas/Account"}}
                  next: {type: [string, "null"]}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
  "/admin/v1/accounts/{id}":
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [Accounts]
      operationId: getAccount
      summary: Read an account and its links
      responses:
        "200":
          description: The account.
          content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    put:
      tags: [Accounts]
      operationId: makeAccount
      summary: Make an account ahead of its first sign-in, with the id that is to be its sub
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [issuer, subject]
              properties: {issuer: {type: string}, subject: {type: string, maxLength: 255}}
      responses:
        "200": {description: It was so already., content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        "201": {description: Made., content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
    delete:
      tags: [Accounts]
      operationId: eraseAccount
      summary: "End an account's sessions and grants, and erase it"
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  "/admin/v1/accounts/{id}/sessions":
    parameters: [{$ref: "#/components/parameters/id"}]
    get:
      tags: [Accounts]
      operationId: listSessions
      summary: List an account's live sessions
      responses:
        "200":
          description: Oldest first.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        id: {type: string, format: uuid}
                        started_at: {type: string, format: date-time}
                        expires_at: {type: string, format: date-time}
                        clients: {type: array, items: {type: string}}
                  next: {type: [string, "null"]}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
    delete:
      tags: [Accounts]
      operationId: endSessions
      summary: End all of an account's sessions and grants
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  "/admin/v1/accounts/{id}/sessions/{session}":
    parameters:
      - {$ref: "#/components/parameters/id"}
      - {name: session, in: path, required: true, schema: {type: string}}
    delete:
      tags: [Accounts]
      operationId: endSession
      summary: End one session and every grant that came from it
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  "/admin/v1/accounts/{id}/block":
    parameters: [{$ref: "#/components/parameters/id"}]
    put:
      tags: [Accounts]
      operationId: block
      summary: End an account's sessions and grants, and refuse its sign-ins
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [reason]
              properties: {reason: {type: string, maxLength: 2000}}
      responses:
        "204": {description: Done.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
    delete:
      tags: [Accounts]
      operationId: unblock
      summary: Lift a block
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
  "/admin/v1/accounts/{id}/links/{issuer}":
    parameters:
      - {$ref: "#/components/parameters/id"}
      - {name: issuer, in: path, required: true, schema: {type: string}}
    put:
      tags: [Accounts]
      operationId: putLink
      summary: Say who the account is at another issuer
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [subject]
              additionalProperties: false
              properties: {subject: {type: string, maxLength: 255}}
      responses:
        "200":
          description: "Replaced, or already so."
          content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}
        "201": {description: Added., content: {application/json: {schema: {$ref: "#/components/schemas/Account"}}}}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "413": {$ref: "#/components/responses/TooLarge"}
    delete:
      tags: [Accounts]
      operationId: deleteLink
      summary: Remove a link
      responses:
        "204": {description: Done.}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: "BROKER_ADMIN_TOKEN, or a JWT from the operator's provider."}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    cursor: {name: cursor, in: query, description: The next of the page before., schema: {type: string}}
    limit:
      name: limit
      in: query
      description: The most items on a page. A page of large records has fewer, and still a next.
      schema: {type: integer, minimum: 1, maximum: 1000, default: 100}
    account: {name: account, in: query, description: An account's id., schema: {type: string}}
    since:
      name: since
      in: query
      description: "From this RFC 3339 time, or the start of this date in UTC."
      schema: {type: string}
    until:
      name: until
      in: query
      description: "Before this RFC 3339 time, or the start of this date in UTC."
      schema: {type: string}
    ifMatch: {name: If-Match, in: header, schema: {type: string}}
    ifNoneMatch: {name: If-None-Match, in: header, schema: {type: string}}
  responses:
    SamlCertificates:
      description: The certificates that are published now.
      content:
        application/json:
          schema:
            type: object
            properties:
              items:
                type: array
                items:
                  type: object
                  properties:
                    state: {type: string, enum: [current, next]}
                    use: {type: string, enum: [signing, encryption]}
                    certificate: {type: string, description: In base64.}
                    not_after: {type: string, format: date-time}
              next: {type: [string, "null"]}
    BadRequest:
      description: The body or the query is bad. Nothing changed.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Unauthorized:
      description: The token is missing or not valid.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Forbidden:
      description: The token lacks the role.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    NotFound:
      description: There is no such thing.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    Conflict:
      description: "The rule is built in, another rests on it, the account or its subject is taken, or the record was changed."
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    PreconditionFailed:
      description: The rule has changed since it was read.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
    TooLarge:
      description: The body is past 1 MiB.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    # Issuer, Client, TrustFramework and AcrClass are added from the declarations of their members.
    Warning:
      type: object
      properties:
        subject: {type: string, description: "A path in this API, such as issuers/staff."}
        problem: {type: string}
    Expression:
      type: object
      additionalProperties: false
      properties:
        amr_identifier: {type: [object, "null"], description: Such as value or values.}
        amr_metadata: {type: [object, "null"], description: "Constraints, by member."}
        amr_properties: {type: [object, "null"], description: "Constraints, by property."}
        all_of: {type: array, items: {$ref: "#/components/schemas/Expression"}}
        one_of: {type: array, items: {$ref: "#/components/schemas/Expression"}}
    Config:
      type: object
      additionalProperties: false
      properties:
        trust_frameworks: {type: object, additionalProperties: {$ref: "#/components/schemas/TrustFramework"}}
        issuers: {type: object, additionalProperties: {$ref: "#/components/schemas/Issuer"}}
        clients: {type: object, additionalProperties: {$ref: "#/components/schemas/Client"}}
        acr_classes: {type: object, additionalProperties: {$ref: "#/components/schemas/AcrClass"}}
    ConfigResult:
      type: object
      properties:
        dry_run: {type: boolean}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        changes:
          type: array
          items:
            type: object
            properties:
              subject: {type: string}
              action: {type: string, enum: [created, replaced]}
              members: {type: array, items: {type: string}, description: Those that differ.}
              client_secret: {type: string, description: If the broker made one.}
    Preset:
      type: object
      properties:
        id: {type: string}
        title: {type: string}
        notes: {type: array, items: {type: string}}
        defaults: {type: object, description: Members of an issuer.}
    Check:
      type: object
      properties:
        ok: {type: boolean}
        redirect_uri: {type: string, format: uri}
        works: {type: array, items: {type: string}}
        problems: {type: array, items: {type: string}}
    Question:
      type: object
      required: [client_id]
      additionalProperties: false
      properties:
        client_id: {type: string}
        claims: {type: [object, string]}
        acr_values: {oneOf: [{type: string}, {type: array, items: {type: string}}]}
        amr_values: {oneOf: [{type: string}, {type: array, items: {type: string}}]}
    Explanation:
      type: object
      properties:
        satisfiable: {type: boolean}
        routes:
          type: array
          items: {type: array, items: {type: string}}
          description: "The best routes, as issuer ids."
        unmet: {type: array, items: {type: string}}
        ignored: {type: array, items: {type: string}, description: What in the request was passed over.}
        notes: {type: array, items: {type: string}, description: "What a route needs, and what cannot be had."}
    Rotation:
      type: object
      properties: {active_from: {type: string, format: date-time}, kids: {type: array, items: {type: string}}}
    SignIn:
      type: object
      properties:
        txn: {type: string, format: uuid}
        client_id: {type: string}
        account: {type: [string, "null"], format: uuid}
        started_at: {type: string, format: date-time}
        outcome: {type: string, enum: [issued, denied, pending]}
        error: {type: [string, "null"]}
        reason: {type: [string, "null"]}
        scope: {type: [string, "null"]}
        consent: {type: [string, "null"], description: "allow or deny, if the person was asked."}
        request:
          type: [object, "null"]
          description: "claims, acr_values, amr_values, max_age and prompt, less the values asked of personal claims."
        ip: {type: [string, "null"]}
        user_agent: {type: [string, "null"]}
        told:
          type: [object, "null"]
          properties: {amr: {type: array, items: {type: string}}, acr: {type: string}, auth_time: {type: integer}}
        reused:
          type: array
          items:
            type: object
            properties:
              txn: {type: string, format: uuid}
              issuer: {type: string}
              time: {type: string, format: date-time}
              methods: {type: array, items: {type: string}}
          description: Hops of earlier sign-ins that counted.
        hops: {type: array, items: {$ref: "#/components/schemas/Hop"}}
        skipped:
          type: array
          items: {type: object, properties: {issuer: {type: string}, why: {type: string}}}
          description: Issuers that could have met a need and were not planned.
    Hop:
      type: object
      properties:
        issuer: {type: string}
        outcome: {type: string, enum: [succeeded, cancelled, rejected, unavailable, stale, someone_else]}
        ended_at: {type: string, format: date-time}
        executions: {type: array, items: {$ref: "#/components/schemas/AmrDetails"}}
        sources: {type: array, items: {type: string}, description: The claims providers whose verified claims were believed.}
        dropped: {type: array, items: {type: object, properties: {what: {type: string}, why: {type: string}}}}
    AmrDetails:
      type: object
      properties:
        amr_identifier: {type: string}
        amr_metadata: {$ref: "#/components/schemas/AmrMetadata"}
        amr_properties: {type: object}
    AmrMetadata:
      type: object
      properties:
        iss: {type: string}
        trust_framework: {type: string}
        assurance_level: {type: string}
        time: {type: string, format: date-time}
        time_estimated: {type: boolean}
        assumed: {type: boolean}
        phishing_resistant: {type: boolean}
        mobile_device: {type: boolean}
        location: {type: object}
    Execution:
      type: object
      properties:
        txn: {type: string, format: uuid}
        account: {type: string, format: uuid}
        issuer: {type: string}
        method: {type: string}
        time: {type: string, format: date-time}
        amr_identifier: {type: string}
        amr_metadata: {$ref: "#/components/schemas/AmrMetadata"}
        amr_properties: {type: object}
    Change:
      type: object
      properties:
        id: {type: integer, format: int64}
        at: {type: string, format: date-time}
        actor: {type: string}
        action: {type: string, enum: [created, replaced, deleted, erased, rotated]}
        subject: {type: string}
        detail:
          type: object
          description: "For a rule: before, after and secret_changed. For keys: active_from and kids."
    Incident:
      type: object
      properties:
        id: {type: string, format: uuid}
        since: {type: string, format: date-time}
        until: {type: string, format: date-time}
        reason: {type: string}
        created_at: {type: string, format: date-time}
        finished: {type: boolean}
        sign_ins: {type: integer}
        sessions: {type: integer}
        grants: {type: integer}
        links: {type: integer}
        uncertain: {type: integer, description: "Those of the sessions, grants and links of which it could not be told."}
    Account:
      type: object
      properties:
        id: {type: string, format: uuid}
        issuer: {type: string}
        iss: {type: string}
        subject: {type: string}
        blocked: {type: boolean}
        block_reason: {type: [string, "null"]}
        profile: {type: object, description: "Its identity issuer's claims, mapped by the current rules."}
        links:
          type: object
          additionalProperties:
            type: object
            properties:
              iss: {type: string}
              subject: {type: string}
              created_at: {type: [string, "null"], format: date-time}
              txn: {type: [string, "null"], description: The sign-in that made it.}
          description: By issuer id.
    Problem:
      type: object
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors:
          type: array
          items:
            type: object
            properties:
              member: {type: string}
              problem: {type: string}
              line: {type: integer, description: In a config file.}
