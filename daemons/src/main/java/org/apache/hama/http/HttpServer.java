package org.apache.hama.http;

import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.NullMarked;

/** Replaces Hama's status pages, which need Jetty 6 and fail on a current JDK, with none. */
@NullMarked
public final class HttpServer {
  public HttpServer(String name, String host, int port, boolean findPort, Configuration conf) {}

  public void setAttribute(String name, Object value) {}

  public void addServlet(String name, String path, Class<?> servlet) {}

  public void start() {}
}
