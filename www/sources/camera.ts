/** The user's camera, a frame at a time. */

import { toPlane } from '../lab/to-plane.ts';
import type { Plane } from '../lab/types.ts';

const CURES: Record<string, string> = {
  NotAllowedError:
    'The camera is not allowed here. Grant it in the address bar; in an iframe, the course page must set allow="camera".',
  NotFoundError: 'No camera was found. Connect one, or open a photograph instead.',
  NotReadableError: 'The camera is in use by another program. Close that, and try again.',
};

export class Camera {
  private readonly stream: MediaStream;
  private readonly video = document.createElement('video');

  private constructor(stream: MediaStream) {
    this.stream = stream;
    Object.assign(this.video, { srcObject: stream, muted: true, playsInline: true });
  }

  static async open(): Promise<Camera> {
    let camera: Camera | undefined;
    try {
      const video = { facingMode: 'environment' };
      camera = new Camera(await navigator.mediaDevices.getUserMedia({ video }));
      await camera.video.play();
      return camera;
    } catch (error) {
      camera?.close();
      const general = 'The camera did not start. It needs a page on https or localhost.';
      throw new Error(CURES[(error as Error).name] ?? general);
    }
  }

  /** The present frame, reduced to at most `maxSide` pixels. */
  frame(maxSide: number): Promise<Plane> {
    const { videoWidth, videoHeight } = this.video;
    const scale = Math.min(1, maxSide / Math.max(videoWidth, videoHeight));
    const canvas = document.createElement('canvas');
    canvas.width = Math.round(scale * videoWidth);
    canvas.height = Math.round(scale * videoHeight);
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (context) context.imageSmoothingQuality = 'high';
    context?.drawImage(this.video, 0, 0, canvas.width, canvas.height);
    return toPlane(canvas, 'camera picture');
  }

  close(): void {
    for (const track of this.stream.getTracks()) track.stop();
  }
}
