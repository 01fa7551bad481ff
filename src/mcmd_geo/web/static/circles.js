// A MapLibre layer of circles and pie slices, given in screen pixels. MapLibre's own circle layer
// has no slices, and loses a large circle once the tile that holds its centre leaves the view.

const TEXTURE_WIDTH = 2048;
const WORDS = 8; // A circle is two texels: x, y, radius, fill; from, to, stroke, stroke width.
const CIRCLES_PER_ROW = (TEXTURE_WIDTH * 4) / WORDS;

// Circles come from a texture, as instancing is very slow where WebGL runs without a GPU.
const VERTEX_SHADER = `#version 300 es
uniform highp usampler2D circles;
uniform vec2 view;
flat out vec4 circle, fill, stroke;
flat out vec2 slice;
out vec2 pixel;
const vec2 corners[6] = vec2[](
  vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));
vec4 colour(uint packed) {
  vec4 c = vec4((uvec4(packed) >> uvec4(24, 16, 8, 0)) & 255u) / 255.0;
  return vec4(c.rgb * c.a, c.a);
}
void main() {
  int texel = gl_VertexID / 6 * 2;
  ivec2 at = ivec2(texel % ${TEXTURE_WIDTH}, texel / ${TEXTURE_WIDTH});
  uvec4 a = texelFetch(circles, at, 0), b = texelFetch(circles, at + ivec2(1, 0), 0);
  circle = uintBitsToFloat(uvec4(a.xyz, b.w));
  slice = uintBitsToFloat(b.xy);
  fill = colour(a.w);
  stroke = colour(b.z);
  pixel = clamp(circle.xy + corners[gl_VertexID % 6] * (circle.z + 0.5), vec2(0), view);
  gl_Position = vec4((pixel / view * 2.0 - 1.0) * vec2(1, -1), 0, 1);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform float density;
flat in vec4 circle, fill, stroke;
flat in vec2 slice;
in vec2 pixel;
out vec4 paint;
float cover(float depth) { return clamp(depth * density + 0.5, 0.0, 1.0); }
void main() {
  vec2 offset = pixel - circle.xy;
  float depth = circle.z - length(offset);
  paint = mix(stroke + fill * (1.0 - stroke.a), fill, cover(depth - circle.w)) * cover(depth);
  if (slice.y - slice.x < 1.0) {
    float turn = fract(atan(offset.x, -offset.y) / 6.2831853);
    paint *= step(slice.x, turn) * (1.0 - step(slice.y, turn));
  }
}`;

/** Pack `#rrggbb` and an opacity into one word. */
export function packColour(hex, opacity) {
  return (parseInt(hex.slice(1, 7), 16) * 256 + Math.round(opacity * 255)) >>> 0;
}

export class CircleLayer {
  id = "disks";
  type = "custom";

  /** `compose` is called for each frame, to add its circles from the bottom up. */
  constructor(camera, compose) {
    this.camera = camera;
    this.compose = compose;
    this.words = new Uint32Array(CIRCLES_PER_ROW * WORDS);
    this.floats = new Float32Array(this.words.buffer);
  }

  /** Add a circle, or its slice between two shares of a full turn. The stroke lies inside. */
  add(x, y, radius, fill, stroke, strokeWidth, from = 0, to = 1) {
    this.store(x, y, radius, fill, stroke, strokeWidth, from, to);
    for (const [across, down] of this.camera.copies) {
      if (!this.camera.sees(x + across, y + down, radius)) continue;
      this.store(x + across, y + down, radius, fill, stroke, strokeWidth, from, to);
    }
  }

  store(x, y, radius, fill, stroke, strokeWidth, from, to) {
    const at = this.count++ * WORDS;
    if (at === this.words.length) {
      const larger = new Uint32Array(2 * at);
      larger.set(this.words);
      this.words = larger;
      this.floats = new Float32Array(larger.buffer);
    }
    const { floats, words } = this;
    floats[at] = x;
    floats[at + 1] = y;
    floats[at + 2] = radius;
    words[at + 3] = fill;
    floats[at + 4] = from;
    floats[at + 5] = to;
    words[at + 6] = stroke;
    floats[at + 7] = strokeWidth;
  }

  onAdd(map, gl) {
    this.program = gl.createProgram();
    const stages = { VERTEX_SHADER, FRAGMENT_SHADER };
    for (const [stage, source] of Object.entries(stages)) {
      const shader = gl.createShader(gl[stage]);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    if (!gl.getProgramParameter(this.program, gl.LINK_STATUS)) {
      throw new Error(gl.getProgramInfoLog(this.program));
    }
    this.vertices = gl.createVertexArray();
    this.texture = gl.createTexture();
  }

  render(gl) {
    this.count = 0;
    this.compose(this);
    if (!this.count) return;
    const { width, height } = this.camera;
    const rows = Math.ceil(this.count / CIRCLES_PER_ROW);
    gl.useProgram(this.program);
    gl.bindVertexArray(this.vertices);
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA32UI,
      TEXTURE_WIDTH,
      rows,
      0,
      gl.RGBA_INTEGER,
      gl.UNSIGNED_INT,
      this.words,
    );
    gl.uniform2f(gl.getUniformLocation(this.program, "view"), width, height);
    gl.uniform1f(gl.getUniformLocation(this.program, "density"), gl.drawingBufferWidth / width);
    gl.disable(gl.DEPTH_TEST);
    gl.drawArrays(gl.TRIANGLES, 0, 6 * this.count);
    gl.bindVertexArray(null);
  }
}
