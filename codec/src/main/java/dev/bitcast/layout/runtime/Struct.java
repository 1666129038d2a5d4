package dev.bitcast.layout.runtime;

import dev.bitcast.layout.ValueVisitor;
import dev.bitcast.text.Printable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A generated message or row. Two are equal when they are of one class and show the same values.
 */
public abstract class Struct {
  /** For generated classes. */
  protected Struct() {}

  /** Shows the values of its layout. */
  protected abstract void visit(ValueVisitor visitor);

  /** Shows a group as a list of rows. */
  protected static void visitRows(String name, List<? extends Struct> rows, ValueVisitor visitor) {
    if (visitor instanceof ValueStream stream && rows instanceof PackedColumns<?> columns) {
      columns.addTo(name, stream);
      return;
    }
    visitor.startList(name);
    for (Struct row : rows) {
      visitor.startRow();
      row.visit(visitor);
      visitor.endRow();
    }
    visitor.endList();
  }

  void visitAll(ValueVisitor visitor) {
    visit(visitor);
  }

  final Map<String, @Nullable Object> toValues() {
    ValueTree tree = new ValueTree();
    visitAll(tree);
    return tree.root();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Struct struct
        && getClass() == struct.getClass()
        && (this == struct || ValueStream.areEqual(this, struct));
  }

  @Override
  public final int hashCode() {
    return ValueStream.hash(this);
  }

  /** Returns the values on one line; control characters in a text are replaced. */
  @Override
  public final String toString() {
    return getClass().getSimpleName() + Printable.line(toValues().toString());
  }
}
