import dev.bitcast.server.Caster;

/** Starts a caster and stops it, to see what it says on an older Netty. */
final class StartCaster {
  public static void main(String[] args) throws Exception {
    Caster.builder().listen("127.0.0.1:0").sourcePassword("secret").start().close();
  }
}
