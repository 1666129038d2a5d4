package dev.bitcast.client;

/** The form of the request. The reply is understood in either version. */
public enum NtripVersion {
  /** Version 2, and version 1 if the caster does not understand that. */
  AUTO,
  V1,
  V2
}
