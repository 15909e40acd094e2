// How the columns and slices of FogSlices.java lie in the view.
uniform vec4 fogSpans[8];
uniform float fogSlicesPerMetre;
uniform float fogColumnPixels;
uniform vec2 fogLowPixel;
uniform vec2 fogColumns;
