// CommonJS and plain syntax, so that an old Node gets as far as the message.
const [major, minor] = process.versions.node.split('.').map(Number);
// A cell loads ES modules with `require`, which these versions were the first to allow.
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(
    `Node.js 20.19 or later (of version 22, 22.12 or later) is needed, and this is ${process.version}.`,
  );
  process.exit(2);
}
