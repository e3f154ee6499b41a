/** @param {{lines: string[], x: number, y: number, room: import("./view.js").Size}} props */
export function Tooltip({ lines: [heading, ...lines], x, y, room: { width, height } }) {
  if (!heading) return null;
  const style = {
    ...(x < width / 2 ? { left: `${x + 14}px` } : { right: `${width - x + 14}px` }),
    ...(y < height / 2 ? { top: `${y + 16}px` } : { bottom: `${height - y + 12}px` }),
  };
  return (
    <div class="tooltip" role="tooltip" style={style}>
      <strong>{heading}</strong>
      {lines.map((line) => (
        <div key={line}>{line}</div>
      ))}
    </div>
  );
}
