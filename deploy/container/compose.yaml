# A gateway in a container, with its private NATS server. Put pack.yaml beside this file.
services:
  cellwarden:
    build: { context: ., dockerfile: Containerfile }
    image: cellwarden
    # A CAN interface belongs to the host's network. The servers still listen on loopback only.
    network_mode: host
    volumes:
      - ./pack.yaml:/etc/cellwarden/pack.yaml:ro
      - data:/var/lib/cellwarden
    restart: unless-stopped
    stop_grace_period: 20s
    read_only: true
    cap_drop: [ALL]
    # Turn this on to let the safety path run at nice -10. An engine without root then refuses to start.
    #ulimits: { nice: 30 }
    # Against the host's other work, it is the container's weight that counts.
    cpu_shares: 10240
    security_opt: [no-new-privileges]
    healthcheck:
      test: cellwarden status
      interval: 30s
      timeout: 20s
      start_period: 30s

volumes:
  data:
