module example {
  requires dev.bitcast.client;
}
