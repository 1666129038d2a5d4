package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;

import dev.bitcast.client.internal.serial.CommandScript;
import dev.bitcast.hostile.Bytes;
import java.util.List;

/** A file of commands is refused with its line, or means the same with any line ends. */
final class CommandsTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    return Bytes.each(
        "# a\nunlogall\n!WAIT 10\n!HEX B5 62 0x6 0a0b\n@\nstop\n",
        "!UBX CFG-GNSS 0 32 32 1 0 8 16 0 65537 # on\n!UBX CFG-MSG 0x02 21 0 0 0 1\n",
        "!UBX CFG-VALSET 0 1 0 0 CFG-TMODE-LAT -5 0x50110062 18446744073709551615\n");
  }

  @Override
  public void requireGood(byte[] seed) {
    var unused = CommandScript.parse(Bytes.text(seed));
  }

  @Override
  public void check(byte[] input) {
    String text = Bytes.text(input);
    CommandScript script;
    try {
      script = CommandScript.parse(text);
    } catch (IllegalArgumentException refusal) {
      Throwable cause = refusal.getCause() == null ? refusal : refusal.getCause();
      require(cause.getClass() == IllegalArgumentException.class, "a refusal is worded: " + cause);
      require(
          String.valueOf(refusal.getMessage())
              .matches("(line \\d+: |there is no |the commands )[ -~]+"),
          "a refusal is one printable line");
      return;
    }
    require(
        script.equals(CommandScript.parse(String.join("\n", text.lines().toList()))),
        "line ends change nothing");
  }
}
