package dev.bitcast.server.admin;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.config.BaseSettings.Pin;
import dev.bitcast.server.config.Tiles;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Services;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes what the status page's map shows. {@code types.js} describes the JSON. */
final class NetworkMap {
  private NetworkMap() {}

  static void write(JsonGenerator json, Services services, @Nullable Tiles tiles)
      throws IOException {
    json.writeStartObject();
    if (tiles != null) {
      json.writeObjectFieldStart("tiles");
      json.writeStringField("url", tiles.url());
      json.writeStringField("attribution", tiles.attribution());
      json.writeEndObject();
    }
    json.writeArrayFieldStart("bases");
    for (MountpointReport base : MountpointReport.all(services)) {
      GeodeticPosition place = placeOf(base);
      // A derived mountpoint would only hide its source.
      if (place != null
          && base.derivedFrom().isEmpty()
          && services.configuration().mountpoint(base.name()).hasOwnStream()) {
        json.writeStartObject();
        json.writeStringField("name", base.name());
        json.writeStringField("verdict", base.verdict().grade().label());
        Documents.text(json, "problem", base.problem());
        json.writeNumberField("latitude", rounded(place.latitude()));
        json.writeNumberField("longitude", rounded(place.longitude()));
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    writeRovers(json, services);
    json.writeEndObject();
  }

  /** As arrays, since there are thousands. */
  private static void writeRovers(JsonGenerator json, Services services) throws IOException {
    long now = services.now();
    json.writeArrayFieldStart("rovers");
    for (Connection connection : services.connections().all()) {
      Connection.Facts rover = connection.facts();
      GeodeticPosition place = rover.position();
      if (place != null && rover.role() == Connection.Role.ROVER) {
        json.writeStartArray();
        json.writeNumber(rover.id());
        json.writeNumber(rounded(place.latitude()));
        json.writeNumber(rounded(place.longitude()));
        json.writeString(Fix.of(rover, now).label());
        json.writeEndArray();
      }
    }
    json.writeEndArray();
  }

  /** A base that is away stays on the map, as its gap is what the operator looks for. */
  private static @Nullable GeodeticPosition placeOf(MountpointReport base) {
    Pin pin = base.base().pin();
    if (base.verdict().lastSeenAt() != null) {
      return base.verdict().lastSeenAt();
    }
    return pin != null ? pin.position() : base.listedPosition();
  }

  /** To about a metre. */
  private static double rounded(double degrees) {
    return Math.rint(degrees * 1e5) / 1e5;
  }
}
