package dev.bitcast.client.internal.serial;

import static java.util.Objects.requireNonNull;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A serial port, looked up anew at each opening since a replugged adapter may have moved. */
final class SerialDevice implements Device {
  private static final int READ_WAIT_MILLIS = 100;

  /** Small enough that closing the port frees a write that is stuck. */
  private static final int LONGEST_WRITE = 512;

  private static final String GONE = "the port has gone; was it unplugged?";

  private final SerialSettings settings;
  private volatile @Nullable SerialPort port;

  SerialDevice(SerialSettings settings) {
    this.settings = settings;
  }

  @Override
  public boolean talksBack() {
    return true;
  }

  @Override
  public void open() throws IOException {
    SerialPort found = find();
    String format = settings.format();
    found.setComPortParameters(
        settings.baud(),
        format.charAt(0) - '0',
        format.charAt(2) == '1' ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
        switch (format.charAt(1)) {
          case 'O' -> SerialPort.ODD_PARITY;
          case 'E' -> SerialPort.EVEN_PARITY;
          default -> SerialPort.NO_PARITY;
        });
    if (settings.hardwareFlowControl()) {
      found.setFlowControl(
          SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED);
    }
    // A blocking write keeps the backlog in our queue, where old epochs can be dropped.
    found.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        READ_WAIT_MILLIS,
        0);
    if (!found.openPort(0)) {
      File file = new File(found.getSystemPortPath());
      throw new IOException(
          file.exists() && !file.canWrite()
              ? "permission denied; on Linux, join the group dialout"
              : "cannot open the port (error "
                  + found.getLastErrorCode()
                  + "); is it a serial port, and free?");
    }
    port = found;
  }

  private SerialPort find() throws IOException {
    String missing = "no such port; is it plugged in?";
    // For a missing path, jSerialComm would open whatever has the same last name in /dev.
    if (settings.path().startsWith("/") && !new File(settings.path()).exists()) {
      throw new IOException(missing);
    }
    try {
      return SerialPort.getCommPort(settings.path());
    } catch (SerialPortInvalidPortException e) {
      throw new IOException(missing);
    } catch (LinkageError e) {
      throw new IOException("jSerialComm cannot load its native library", e);
    }
  }

  @Override
  public int read(byte[] into) throws IOException {
    int count = requireNonNull(port).readBytes(into, into.length);
    if (count < 0) {
      throw new IOException(GONE);
    }
    return count;
  }

  @Override
  public int write(byte[] bytes, int offset) throws IOException {
    // A tenth of a second's worth, so that a slow line is not taken for one that has stopped.
    int most = Math.max(1, Math.min(LONGEST_WRITE, settings.baud() / 100));
    int count =
        requireNonNull(port).writeBytes(bytes, Math.min(most, bytes.length - offset), offset);
    if (count <= 0) {
      throw new IOException(GONE);
    }
    return count;
  }

  @Override
  public void close() {
    requireNonNull(port).closePort();
  }
}
