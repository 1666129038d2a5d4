package dev.bitcast.server.stream;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.bitcast.server.config.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The exchange of a single caster, in memory. Its lock comes before that of a topic. */
public final class LocalExchange implements Exchange {
  private final Uptime uptime;
  private final Supplier<Limits> limits;
  private final Map<String, Topic> topics = new ConcurrentHashMap<>();
  private final Map<String, Topic> claimed = new ConcurrentHashMap<>();

  public LocalExchange(Uptime uptime, Supplier<Limits> limits) {
    this.uptime = uptime;
    this.limits = limits;
  }

  @Override
  public synchronized CompletionStage<Claim> claim(
      String mountpoint, long staleMillis, Runnable onReplaced) {
    int most = limits.get().mountpoints();
    if (!claimed.containsKey(mountpoint) && claimed.size() >= most) {
      forgetSourcesGoneFor(0);
      if (claimed.size() >= most) {
        return completedFuture(Denial.FULL);
      }
    }
    Topic topic = topics.computeIfAbsent(mountpoint, Topic::new);
    Claim claim = topic.claim(staleMillis, onReplaced);
    claimed.put(mountpoint, topic);
    return completedFuture(claim);
  }

  @Override
  public synchronized Runnable subscribe(String mountpoint, Consumer<Packet> subscriber) {
    Topic topic = topics.computeIfAbsent(mountpoint, Topic::new);
    synchronized (topic) {
      topic.subscribers.add(subscriber);
      subscriber.accept(Packet.notice(topic.station));
    }
    return () -> unsubscribe(topic, subscriber);
  }

  private synchronized void unsubscribe(Topic topic, Consumer<Packet> subscriber) {
    synchronized (topic) {
      topic.subscribers.remove(subscriber);
    }
    removeIfUnused(topic);
  }

  @Override
  public @Nullable Status status(String mountpoint) {
    return claimed.get(mountpoint);
  }

  @Override
  public Collection<? extends Status> statuses() {
    return Collections.unmodifiableCollection(claimed.values());
  }

  /** Forgets the mountpoints whose source has stayed away beyond the grace period. */
  public synchronized void tick() {
    forgetSourcesGoneFor(limits.get().sourceGraceMillis());
  }

  private void forgetSourcesGoneFor(long millis) {
    long now = uptime.millis();
    for (Topic topic : List.copyOf(claimed.values())) {
      if (!topic.hasSource() && now - topic.heardAt >= millis) {
        claimed.remove(topic.name);
        removeIfUnused(topic);
      }
    }
  }

  private void removeIfUnused(Topic topic) {
    if (topic.subscribers.isEmpty() && !claimed.containsKey(topic.name)) {
      topics.remove(topic.name, topic);
    }
  }

  private final class Topic implements Status {
    final String name;
    final List<Consumer<Packet>> subscribers = new ArrayList<>();
    byte[] station = Packet.NOTHING;
    long receivedBytes;
    volatile @Nullable Lease holder;
    volatile long heardAt;
    volatile Description description;

    Topic(String name) {
      this.name = name;
      this.description = Description.unknown(name);
    }

    synchronized Claim claim(long staleMillis, Runnable onReplaced) {
      long now = uptime.millis();
      if (isLive(now, staleMillis)) {
        return Denial.IN_USE;
      }
      Lease silent = holder;
      if (silent != null) {
        silent.close();
        silent.onReplaced.run();
      }
      Lease lease = new Lease(this, onReplaced);
      heardAt = now;
      description = Description.unknown(name);
      holder = lease;
      return lease;
    }

    synchronized void send(Packet packet) {
      station = packet.station;
      for (Consumer<Packet> subscriber : subscribers) {
        subscriber.accept(packet);
      }
    }

    @Override
    public String mountpoint() {
      return name;
    }

    @Override
    public boolean hasSource() {
      return holder != null;
    }

    @Override
    public long heardAt() {
      return heardAt;
    }

    @Override
    public synchronized long receivedBytes() {
      return receivedBytes;
    }

    @Override
    public Description description() {
      return description;
    }
  }

  private final class Lease implements Publisher {
    final Topic topic;
    final Runnable onReplaced;

    Lease(Topic topic, Runnable onReplaced) {
      this.topic = topic;
      this.onReplaced = onReplaced;
    }

    @Override
    public void publish(Packet packet) {
      synchronized (topic) {
        if (topic.holder == this) {
          topic.heardAt = uptime.millis();
          topic.receivedBytes += packet.bytes.length;
          topic.send(packet);
        }
      }
    }

    @Override
    public void describe(Description description) {
      synchronized (topic) {
        if (topic.holder == this) {
          topic.description = description;
        }
      }
    }

    @Override
    public void close() {
      synchronized (topic) {
        if (topic.holder == this) {
          topic.holder = null;
          // The next source may stand elsewhere, and a wrong position is worse than none.
          topic.send(Packet.notice(Packet.NOTHING));
        }
      }
    }
  }
}
