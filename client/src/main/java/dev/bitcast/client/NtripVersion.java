package dev.bitcast.client;

/** The form of the request. The reply is understood in either version. */
public enum NtripVersion {
  /** Version 2, and version 1 if the caster does not understand that. */
  AUTO,
  /** Version 1 only, in which an upload has a password but no user name. */
  V1,
  /** Version 2 only. */
  V2
}
