package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import dev.bitcast.spec.internal.model.Protocol;

/** The names of the classes that are generated for a protocol. */
final class GeneratedNames {
  private GeneratedNames() {}

  static ClassName of(Protocol protocol, String simpleName) {
    return ClassName.get(protocol.javaPackage(), simpleName);
  }

  static ClassName messageInterface(Protocol protocol) {
    return of(protocol, protocol.name() + "Message");
  }

  static ClassName layouts(Protocol protocol) {
    return of(protocol, protocol.name() + "Layouts");
  }
}
