package dev.bitcast.client.internal.serial;

import static dev.bitcast.client.internal.net.Url.require;

import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.Url;
import java.util.Locale;

/** The settings of a serial port. Unlike {@link SerialDevice} it loads without jSerialComm. */
public record SerialSettings(String path, int baud, String format, boolean hardwareFlowControl) {
  public static SerialSettings parse(Url url) {
    String path = url.path().replaceFirst("(?i)^/(COM\\d+)$", "$1");
    require(
        path.matches("/.+|[^:]+"),
        "a serial port is written like serial:///dev/ttyUSB0?baud=115200");
    int baud = 115_200;
    String format = "8N1";
    boolean hardwareFlowControl = false;
    for (String setting : url.query().toUpperCase(Locale.ROOT).split("&", -1)) {
      String value = setting.substring(setting.indexOf('=') + 1);
      if (setting.matches("BAUD=[1-9]\\d{1,7}")) {
        baud = Integer.parseInt(value);
      } else if (setting.matches("FORMAT=[78][NOE][12]")) {
        format = value;
      } else if (setting.matches("FLOW=(RTSCTS|NONE)")) {
        hardwareFlowControl = value.equals("RTSCTS");
      } else {
        require(
            setting.isEmpty(),
            "a serial port takes settings like baud=115200&format=8N1&flow=rtscts");
      }
    }
    return new SerialSettings(path, baud, format, hardwareFlowControl);
  }

  public Endpoint endpoint() {
    try {
      Class.forName("com.fazecast.jSerialComm.SerialPort", false, getClass().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "serial links need the library com.fazecast:jSerialComm, and on the module path --add-modules com.fazecast.jSerialComm",
          e);
    }
    return new DeviceEndpoint("serial://" + path, Medium.SERIAL, () -> new SerialDevice(this));
  }
}
