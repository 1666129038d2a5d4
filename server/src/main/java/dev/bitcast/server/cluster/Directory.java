package dev.bitcast.server.cluster;

import dev.bitcast.server.cluster.NodeMessage.Data;
import dev.bitcast.server.cluster.NodeMessage.Details;
import dev.bitcast.server.cluster.NodeMessage.Entry;
import dev.bitcast.server.stream.Uptime;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The mountpoints of the cluster, as this node knows them. It is used under the cluster's lock. */
@SuppressWarnings("ReferenceEquality") // A source is its object.
final class Directory {
  /** Those that have a source or lately had one. Any thread may read it. */
  final Map<String, SharedMountpoint> listed = new ConcurrentHashMap<>();

  private final Map<String, SharedMountpoint> mounts = new HashMap<>();
  private final Map<Long, OwnSource> own = new HashMap<>();
  private final Map<SourceId, RemoteSource> remote = new HashMap<>();
  private final Uptime uptime;

  Directory(Uptime uptime) {
    this.uptime = uptime;
  }

  SharedMountpoint mount(String name) {
    SharedMountpoint mount = mounts.get(name);
    if (mount == null) {
      mount = new SharedMountpoint(name, uptime);
      mounts.put(name, mount);
    }
    return mount;
  }

  Collection<OwnSource> ownSources() {
    return own.values();
  }

  @Nullable OwnSource own(long serial) {
    return own.get(serial);
  }

  /** Enters a claim, so that it stands against later ones while it is being decided. */
  void add(OwnSource source) {
    own.put(source.id.serial(), source);
    mount(source.mountpoint).own = source;
  }

  /** Makes a claim the mountpoint's source, in place of any that has been found silent. */
  void grant(OwnSource source) {
    SharedMountpoint mount = mount(source.mountpoint);
    source.granted = true;
    source.lastDataAt = uptime.millis();
    follow(mount, source);
    if (source.replaces != null) {
      end(source.replaces);
    }
  }

  /** Returns false if the source had ended before. */
  boolean end(OwnSource source) {
    if (own.remove(source.id.serial()) == null) {
      return false;
    }
    SharedMountpoint mount = mount(source.mountpoint);
    mount.own = null;
    leave(mount, source);
    return true;
  }

  void end(SourceId id) {
    RemoteSource source = remote.remove(id);
    if (source != null) {
      SharedMountpoint mount = mount(source.mountpoint);
      mount.remotes.remove(source);
      leave(mount, source);
    }
  }

  void endRemotes(Predicate<RemoteSource> which) {
    remote.values().stream().filter(which).toList().forEach(source -> end(source.id));
  }

  /** Takes in what a node says of a source. Returns false if its details are missing. */
  boolean update(long node, Entry entry, long listedAt) {
    SourceId id = new SourceId(node, entry.serial());
    Details details = entry.details();
    RemoteSource source = remote.get(id);
    if (source != null) {
      source.update(entry, uptime.millis());
    } else if (details != null) {
      source = new RemoteSource(id, details.mountpoint());
      source.update(entry, uptime.millis());
      add(source, details.replaces());
    } else {
      return false;
    }
    source.listedAt = listedAt;
    return source.version == entry.version();
  }

  /** Hands a packet to the subscribers. Returns false if its source's details are missing. */
  boolean deliver(long node, Data data) {
    RemoteSource source = remote.get(new SourceId(node, data.serial()));
    if (source == null) {
      return false;
    }
    SharedMountpoint mount = mount(source.mountpoint);
    if (mount.source() == source) {
      source.deliver(data, mount);
    }
    return source.version == data.version();
  }

  /** Tells whether there is room for this mountpoint, once those without a source are forgotten. */
  boolean makeRoom(String name, int most) {
    if (listed.containsKey(name) || mounts.size() < most) {
      return true;
    }
    forgetSourcesGoneFor(0);
    return mounts.values().stream().filter(m -> m.hasSource() || m.own != null).count() < most;
  }

  void forgetSourcesGoneFor(long millis) {
    long now = uptime.millis();
    for (SharedMountpoint mount : List.copyOf(listed.values())) {
      if (!mount.hasSource() && now - mount.heardAt() >= millis) {
        listed.remove(mount.mountpoint());
        removeIfUnused(mount);
      }
    }
  }

  void removeIfUnused(SharedMountpoint mount) {
    if (mount.subscribers.isEmpty()
        && mount.own == null
        && !listed.containsKey(mount.mountpoint())) {
      mounts.remove(mount.mountpoint(), mount);
    }
  }

  private void add(RemoteSource source, @Nullable SourceId replaces) {
    // The news of a takeover can come before that of the old source's end.
    if (replaces != null) {
      end(replaces);
    }
    SharedMountpoint mount = mount(source.mountpoint);
    remote.put(source.id, source);
    mount.remotes.add(source);
    if (!mount.hasSource()) {
      follow(mount, source);
    }
  }

  private void follow(SharedMountpoint mount, Source source) {
    mount.follow(source);
    listed.put(mount.mountpoint(), mount);
  }

  private void leave(SharedMountpoint mount, Source ended) {
    if (mount.source() == ended) {
      mount.follow(mount.remotes.isEmpty() ? null : mount.remotes.get(0));
    }
    removeIfUnused(mount);
  }
}
