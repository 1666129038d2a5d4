/** Turns layout files into Java and into reference pages, at build time. */
@SuppressWarnings("requires-automatic") // JavaPoet has a module name but no descriptor.
module dev.bitcast.spec {
  requires com.palantir.javapoet;
  requires java.compiler;
  requires org.snakeyaml.engine;
  requires static org.jspecify;

  exports dev.bitcast.spec;
}
