// The animation as a video for slides, made frame by frame, so that a slow machine gives a smooth one too.
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from "mediabunny";
import { MotifscopeError } from "../engine/error";
import type { CallOptions } from "../engine/types";
import { decimal, phrasesOf } from "../format";
import { Camera } from "../scene/camera";
import type { Palette } from "../scene/colour";
import { draw } from "../scene/draw";
import { CanvasPen, textWidth, type Pen } from "../scene/pen";
import { Scene, type Content } from "../scene/scene";
import { millisecondsOf, scoreAt, stepIndexAt } from "../scene/timeline";
import { blankCanvas } from "./view-image";

const WIDTH = 1024;
const HEIGHT = 576;
const CAPTION_HEIGHT = 78;
const SCALE = 1.25;
const FRAMES_PER_SECOND = 30;

function drawCaption(pen: Pen, { story }: Content, position: number, palette: Palette): void {
  const { chapter, caption } = story[stepIndexAt(story, position)];
  const top = HEIGHT - CAPTION_HEIGHT;
  pen.fill([[0, top, WIDTH, top, WIDTH, HEIGHT, 0, HEIGHT]], { colour: palette.background });
  pen.stroke([[0, top, (WIDTH * position) / story.length, top]], { colour: palette.inside, width: 3 });
  const plain = { colour: palette.text, size: 18, weight: 400, family: palette.font };
  let x = 28;
  let y = top + 26;
  for (const { text, tone } of [{ text: `${chapter}. `, tone: "text" }, ...phrasesOf(caption)]) {
    const lettering = tone ? { ...plain, colour: palette[tone as "cut"], weight: 650 } : plain;
    for (const word of text.split(/(?<= )/)) {
      if (x + textWidth(word, lettering) > WIDTH - 28) {
        x = 28;
        y += 26;
      }
      pen.text(word, x, y, lettering);
      x += textWidth(word, lettering);
    }
  }
  const score = scoreAt(story, position);
  if (!score) return;
  const { weighted, conductances } = score.step.scores;
  const reading = `${weighted ? "Weighted conductance" : "Conductance"} ${decimal(conductances[score.index])}`;
  pen.text(reading, 28, 28, { ...plain, weight: 650, halo: palette.background });
}

export async function recordVideo(
  content: Content,
  palette: Palette,
  speed: number,
  { signal, onProgress }: CallOptions,
): Promise<{ file: Blob; ending: string }> {
  const size = { width: WIDTH * SCALE, height: HEIGHT * SCALE };
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], size);
  if (!codec)
    throw new MotifscopeError(
      "unsupported",
      isSecureContext
        ? "This browser cannot encode video. Try a current Chrome, Edge or Firefox."
        : `Browsers make video only on a secure page, and this one came over plain http from ${location.host}. Open it by https or on localhost, or save it as one HTML file and open that.`,
    );
  const context = blankCanvas(WIDTH, HEIGHT, SCALE);
  const scene = new Scene();
  const camera = new Camera();
  const sides = new Map<number, number>();
  const output = new Output({
    format: codec === "avc" ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  const track = new CanvasSource(context.canvas, { codec, bitrate: 4e6 });
  output.addVideoTrack(track, { frameRate: FRAMES_PER_SECOND });
  await output.start();
  const map = content.map?.copy();
  scene.show({ ...content, map }, palette);

  const positions = content.story.flatMap((step, index) => {
    const frames = Math.ceil((FRAMES_PER_SECOND * millisecondsOf(step)) / 1000 / speed);
    return Array.from({ length: frames }, (_, frame) => index + (frame + 1) / frames);
  });
  try {
    for (const [frame, position] of positions.entries()) {
      signal?.throwIfAborted();
      const pen = new CanvasPen(context);
      const shown = scene.frameAt(position, camera, { width: WIDTH, height: HEIGHT - CAPTION_HEIGHT }, {}, SCALE);
      if (shown) await map?.ready(shown);
      if (shown) draw(pen, shown, sides);
      drawCaption(pen, content, position, palette);
      await track.add(frame / FRAMES_PER_SECOND, 1 / FRAMES_PER_SECOND);
      if (frame % 3 > 0) continue;
      onProgress?.({ stage: "Drawing frames", fraction: frame / positions.length });
      await new Promise((resolve) => setTimeout(resolve));
    }
  } catch (error) {
    await output.cancel();
    throw error;
  }
  await output.finalize();
  const { buffer } = output.target;
  if (!buffer)
    throw new MotifscopeError("unsupported", "This browser made no video. Try a current Chrome, Edge or Firefox.");
  return {
    file: new Blob([buffer], { type: output.format.mimeType }),
    ending: output.format.fileExtension.slice(1),
  };
}
