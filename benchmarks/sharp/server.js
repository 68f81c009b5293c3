// The least that serves the benchmark's URLs with sharp. Its arguments are a port and a folder.
const http = require('node:http');
const path = require('node:path');
const sharp = require('sharp');

const [port, folder] = process.argv.slice(2);
const URL_FORM = /^\/unsafe\/(fit-in\/)?(\d+)x(\d+)\/filters:format\((\w+)\):quality\((\d+)\)\/([\w.]+)$/;

sharp.concurrency(1);
sharp.cache(false);

http.createServer(async (request, response) => {
  try {
    const [, fitIn, width, height, format, quality, name] = URL_FORM.exec(request.url);
    const picture = await sharp(path.join(folder, name))
      .rotate()
      .resize(Number(width), Number(height), fitIn ? { fit: 'inside', withoutEnlargement: true } : {})
      .toFormat(format, { quality: Number(quality) })
      .toBuffer();
    response.writeHead(200, { 'Content-Type': `image/${format}`, 'Content-Length': picture.length });
    response.end(picture);
  } catch {
    response.writeHead(500).end();
  }
}).listen(Number(port), '127.0.0.1');
