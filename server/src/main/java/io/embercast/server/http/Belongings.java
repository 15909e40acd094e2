package io.embercast.server.http;

import io.embercast.graph.document.Effect;
import io.embercast.graph.limits.Limit;
import io.embercast.server.access.Grant;
import io.embercast.server.assets.Asset;
import io.embercast.server.assets.Assets;
import io.embercast.server.problems.Refusal;
import io.embercast.server.sessions.Session;
import io.embercast.server.sessions.Sessions;
import io.embercast.server.users.Accounts;
import io.embercast.server.users.Owners;
import io.embercast.server.users.User;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/**
 * Keeps a caller to their own sessions and assets, where the address does not say whose a thing is. The operator has
 * them all. A guest has the assets of the sessions that their links open.
 */
@Component
class Belongings {
    private final Owners owners;
    private final Sessions sessions;
    private final Assets assets;

    Belongings(Accounts accounts, Sessions sessions, Assets assets) {
        this.owners = accounts.owners();
        this.sessions = sessions;
        this.assets = assets;
    }

    /** A test of a session's id. */
    Predicate<String> sessionsOf(Grant grant) {
        User user = grant.user();
        return user == null ? id -> grant.isOwner() : owners.sessionsOf(user)::contains;
    }

    Session session(String id, Grant grant) {
        if (!sessionsOf(grant).test(id)) {
            throw Grant.unknownSession(id);
        }
        return sessions.get(id);
    }

    Session create(Effect effect, Grant grant) {
        User user = grant.user();
        if (user != null && owners.sessionsOf(user).size() >= Limit.USER_SESSIONS.value()) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "too-many",
                    "A user may have " + Limit.USER_SESSIONS.value() + " sessions" + Limit.USER_SESSIONS.hint()
                            + ". Delete one first.");
        }
        Session session = sessions.create(effect);
        if (user != null) {
            owners.addSession(user, session.id());
        }
        return session;
    }

    /** Knowing an asset's id is not having it. A path is harmless, since a new session opens no folder. */
    Effect withOwnAssets(Effect effect, Grant grant) {
        effect.assets().forEach((name, source) -> {
            if (!grant.isOwner() && source.matches("[0-9a-f]{64}") && !has(source, grant)) {
                throw new Refusal(
                        Refusal.Kind.FORBIDDEN,
                        "foreign-asset",
                        "Asset \"" + name + "\" is not one of yours. Upload the file to use it.");
            }
        });
        return effect;
    }

    void add(Asset uploaded, Grant grant) {
        User user = grant.user();
        if (user != null) {
            owners.addAsset(user, uploaded.id(), uploaded.name());
        }
        linkedSessionsOf(grant).forEach(session -> session.addAsset(uploaded.id()));
    }

    /** The last uploaded first. */
    List<Asset> assetsOf(Grant grant) {
        Map<String, String> uploaded = uploadsOf(grant);
        Set<String> named = linkedSessionsOf(grant)
                .flatMap(session -> session.effect().assets().values().stream())
                .collect(Collectors.toSet());
        return assets.newestFirst().stream()
                .filter(asset -> grant.isOwner() || uploaded.containsKey(asset.id()) || named.contains(asset.id()))
                .map(asset -> asKnown(asset, uploaded))
                .toList();
    }

    Asset asset(String id, Grant grant, Refusal.Kind ifUnknown) {
        if (!has(id, grant)) {
            throw Assets.unknown(id, ifUnknown);
        }
        return asKnown(assets.get(id, ifUnknown), uploadsOf(grant));
    }

    /** Others may have the same file, so a user only gives up a claim. Housekeeping removes what nothing names. */
    void delete(String assetId, Grant grant) throws IOException {
        Asset asset = asset(assetId, grant, Refusal.Kind.NOT_FOUND);
        User user = grant.user();
        List<String> users = user == null ? sessions.usersOf(assetId) : owners.sessionsThatName(user, assetId);
        if (!users.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "asset-in-use",
                    asset.name() + " is used by these sessions, or by their versions: " + String.join(", ", users)
                            + ".");
        }
        if (user == null) {
            assets.delete(asset);
        } else {
            owners.removeAsset(user, assetId);
        }
    }

    private boolean has(String assetId, Grant grant) {
        User user = grant.user();
        return grant.isOwner()
                || (user != null && owners.hasAsset(user, assetId))
                || linkedSessionsOf(grant).anyMatch(session -> session.hasAsset(assetId));
    }

    private Map<String, String> uploadsOf(Grant grant) {
        User user = grant.user();
        return user == null ? Map.of() : owners.assetsOf(user);
    }

    private static Asset asKnown(Asset asset, Map<String, String> ownNames) {
        return new Asset(asset.id(), ownNames.getOrDefault(asset.id(), asset.name()), asset.inspectionJson());
    }

    private Stream<Session> linkedSessionsOf(Grant grant) {
        return grant.links().stream().flatMap(link -> sessions.find(link.sessionId()).stream());
    }
}
