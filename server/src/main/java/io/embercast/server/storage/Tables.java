package io.embercast.server.storage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a database says of its own tables, so that a new table needs no new code to be copied or searched. */
final class Tables {
    /** These describe one database or the servers on it, and not what users made. */
    private static final Pattern LOCAL = Pattern.compile("flyway_schema_history|replicas|scheduled_tasks|sqlite_.*");

    /** A document may be 8 MB. */
    private static final int ROWS_AT_ONCE = 16;

    private Tables() {}

    /** Each table comes after those that it refers to. */
    static List<String> parentsFirst(Connection connection) throws SQLException {
        var names = new TreeSet<String>();
        try (ResultSet tables =
                connection.getMetaData().getTables(null, connection.getSchema(), "%", new String[] {"TABLE"})) {
            while (tables.next()) {
                names.add(tables.getString("TABLE_NAME"));
            }
        }
        names.removeIf(LOCAL.asMatchPredicate());
        var ordered = new ArrayList<String>();
        while (!names.isEmpty()) {
            addAfterParents(connection, names.first(), names, ordered);
        }
        return ordered;
    }

    private static void addAfterParents(Connection connection, String table, Set<String> left, List<String> ordered)
            throws SQLException {
        if (!left.remove(table)) {
            return;
        }
        var parents = new ArrayList<String>();
        try (ResultSet keys = connection.getMetaData().getImportedKeys(null, connection.getSchema(), table)) {
            while (keys.next()) {
                parents.add(keys.getString("PKTABLE_NAME"));
            }
        }
        for (String parent : parents) {
            addAfterParents(connection, parent, left, ordered);
        }
        ordered.add(table);
    }

    static List<String> columns(Connection connection, String table) throws SQLException {
        var names = new ArrayList<String>();
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("SELECT * FROM " + table + " WHERE 1 = 0")) {
            for (int column = 1; column <= none.getMetaData().getColumnCount(); column++) {
                names.add(none.getMetaData().getColumnName(column));
            }
        }
        return names;
    }

    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    /** Inside a transaction, PostgreSQL then sends a few rows at a time. */
    static void forEachRow(Connection connection, String table, List<String> columns, RowReader reader)
            throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setFetchSize(ROWS_AT_ONCE);
            try (ResultSet rows = statement.executeQuery("SELECT " + String.join(", ", columns) + " FROM " + table)) {
                while (rows.next()) {
                    reader.read(rows);
                }
            }
        }
    }

    /** The target has at least the source's columns. */
    static void copyRows(Connection source, Connection target, String table) throws SQLException {
        List<String> columns = columns(source, table);
        String sql = "INSERT INTO %s (%s) VALUES (%s)"
                .formatted(
                        table, String.join(", ", columns), String.join(", ", Collections.nCopies(columns.size(), "?")));
        try (PreparedStatement insert = target.prepareStatement(sql)) {
            forEachRow(source, table, columns, row -> {
                for (int column = 1; column <= columns.size(); column++) {
                    Object value = row.getObject(column);
                    // SQLite's text may hold a NUL, and PostgreSQL's may not.
                    insert.setObject(column, value instanceof String text ? text.replace('\0', ' ') : value);
                }
                insert.executeUpdate();
            });
        }
    }
}
