// A ring of past positions for each slot. See TrailHistory.java.
uniform uint trailPoints;
uniform uint trailNewest;
uniform float trailStrideSeconds;
// How long before the end of the last step the newest point was noted.
uniform float trailNewestAgeSeconds;

// The first of the three words of the point that was noted so many strides before the newest.
uint trailWord(uint slot, uint stridesAgo) {
    return 3u * (slot * trailPoints + (trailNewest + trailPoints - stridesAgo) % trailPoints);
}
