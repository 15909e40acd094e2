package io.embercast.server.users;

/** A person whom an OpenID provider vouches for, or an account that only tokens use. The email may be empty. */
public record User(String id, String name, String email) {}
