package dev.bitcast.spec;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import java.util.List;
import java.util.Optional;

/** Everything that the layout files of one protocol say. */
record Protocol(
    String name,
    String javaPackage,
    String doc,
    boolean isLsbFirst,
    boolean hasHandlers,
    Optional<Framing> framing,
    List<MessageType> messages,
    Dispatch dispatch) {

  ClassName className(String simpleName) {
    return ClassName.get(javaPackage, simpleName);
  }

  ClassName messageInterface() {
    return className(name + "Message");
  }

  CodeBlock bitOrder() {
    return Support.bitOrder(isLsbFirst);
  }
}
