# Prometheus alert rules for a Bitcast caster. Name this file under rule_files, and call the
# scrape job "bitcast". Every node of a cluster knows every mountpoint, so those rules drop the instance.
groups:
  - name: bitcast
    rules:
      - alert: BitcastDown
        expr: up{job="bitcast"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The caster at {{ $labels.instance }} does not answer"

      - alert: BitcastNoBaseToChoose
        expr: min by (job, mountpoint) (bitcast_nearest_bases == 0 unless on (instance, mountpoint) bitcast_mountpoint_maintenance == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.mountpoint }} has no sound base for its rovers"

      - alert: BitcastMountpointFaulty
        expr: min by (job, mountpoint) (bitcast_mountpoint_healthy) == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.mountpoint }} cannot give a fix"
          description: "/mountpoints and the status page say why."

      - alert: BitcastBaseMoved
        expr: max by (job, mountpoint) (bitcast_mountpoint_finding{kind=~"moved|off-pin"} unless on (instance, mountpoint) bitcast_mountpoint_maintenance == 1)
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.mountpoint }} has moved, and its rovers with it"

      - alert: BitcastReloadFailed
        expr: bitcast_reload_failed == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} still runs on its old settings"

      - alert: BitcastCertificateRunsOut
        expr: bitcast_certificate_remaining_seconds < 14 * 86400
        labels: {severity: warning}
        annotations:
          summary: "The certificate of {{ $labels.instance }} is not valid, or has under 14 days left"

      - alert: BitcastOutsideCluster
        expr: bitcast_cluster_joined == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not reach NATS or its leases"

      - alert: BitcastFull
        expr: increase(bitcast_refusals_total{reason=~"caster_full|not_checked"}[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} turns peers away for want of room or time"
