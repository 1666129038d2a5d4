package dev.bitcast.cli.shared.protocol;

import dev.bitcast.frame.FrameFormat;
import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a command needs of a generated protocol, whether it is built in or has just been compiled.
 *
 * @param format is null for a protocol that has only payloads
 */
public record FrameProtocol(
    @Nullable FrameFormat format,
    Function<ByteBuf, ? extends Message> decoder,
    Function<Map<String, ?>, ? extends Message> fromValues) {}
