package io.embercast.server.users;

import io.embercast.server.storage.Database;

/** The tables of this package, over one database. */
public record Accounts(Users users, Credentials credentials, Owners owners) {
    public Accounts(Database database) {
        this(new Users(database), new Credentials(database), new Owners(database));
    }

    public void deleteUser(String id) {
        users.delete(id);
        credentials.closeSocketsOfTheRevoked();
    }
}
