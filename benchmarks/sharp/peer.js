// sharp as a server uses it: warm, on one thread, without its cache.
// Each line of input is a request in JSON, and is answered with the milliseconds that it took.
const fs = require('node:fs');
const readline = require('node:readline');
const sharp = require('sharp');

sharp.concurrency(1);
sharp.cache(false);

async function serve() {
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const { input, output, size, height, fit, operation, format, options } = JSON.parse(line);
    const file = fs.readFileSync(input);
    const watermark = operation === 'watermark' && fs.readFileSync('watermark');
    const start = process.hrtime.bigint();
    const picture = sharp(file).rotate();
    if (size > 0) {
      picture.resize(size, height, { fit, position: operation === 'smart' ? 'attention' : 'centre' });
    }
    if (operation === 'blur') {
      picture.blur(5);
    } else if (operation === 'sharpen') {
      picture.sharpen(); // its fast kind, of three by three pixels
    } else if (watermark) {
      picture.composite([{ input: watermark, gravity: 'southeast' }]);
    }
    if (options.profile) {
      picture.withIccProfile(options.profile);
    }
    const result = await picture.toFormat(format, options).toBuffer();
    const nanos = process.hrtime.bigint() - start;
    fs.writeFileSync(output, result);
    console.log(Number(nanos) / 1e6);
  }
}

serve();
