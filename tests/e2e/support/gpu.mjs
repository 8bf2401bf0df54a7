/**
 * An init script that passes software WebGL off as a graphics card, so that maps and plots are
 * drawn by their shaders, as they are for most readers.
 */
export const AS_IF_ACCELERATED = `{
  const { getExtension } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getExtension = function (name) {
    return name === 'WEBGL_debug_renderer_info' ? null : getExtension.call(this, name);
  };
}`;
