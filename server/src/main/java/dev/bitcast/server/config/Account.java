package dev.bitcast.server.config;

/** Someone who may upload or download, over so many connections at once. */
public record Account(
    String name,
    Secret password,
    MountpointNames upload,
    MountpointNames download,
    int connections) {
  /** The account behind a bare source password. Its colon keeps any user name from clashing. */
  public static final String ANY_SOURCE = ":source";

  /** Returns the name if Basic authentication can carry it. */
  public static String validName(String name) {
    if (!name.matches("[^:\\p{Cc}]{1,100}")) {
      throw new IllegalArgumentException("a user name needs 1 to 100 characters, and no ':'");
    }
    return name;
  }
}
