package dev.bitcast.cli.shared.input;

import dev.bitcast.cli.shared.protocol.FrameProtocol;
import dev.bitcast.io.FrameReader;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.spartn.SpartnFraming;
import dev.bitcast.spartn.SpartnMessage;
import dev.bitcast.ubx.UbxFraming;
import dev.bitcast.ubx.UbxMessage;
import java.io.InputStream;
import java.util.Optional;

/** What {@code --from} can name. */
public enum InputFormat {
  RTCM3,
  UBX,
  SPARTN;

  /** Returns the protocol, unless it is RTCM 3. */
  public Optional<FrameProtocol> otherProtocol() {
    return switch (this) {
      case RTCM3 -> Optional.empty();
      case UBX ->
          Optional.of(
              new FrameProtocol(UbxFraming.FORMAT, UbxMessage::decode, UbxMessage::fromValues));
      case SPARTN ->
          Optional.of(
              new FrameProtocol(
                  SpartnFraming.FORMAT, SpartnMessage::decode, SpartnMessage::fromValues));
    };
  }

  public FrameReader reader(InputStream source) {
    return switch (this) {
      case RTCM3 -> RtcmReader.open(source);
      case UBX -> FrameReader.open(source, UbxFraming.FORMAT);
      case SPARTN -> FrameReader.open(source, SpartnFraming.FORMAT);
    };
  }
}
