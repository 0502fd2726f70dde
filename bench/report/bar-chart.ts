export interface Bar {
  label: string;
  value: number;
  colour: keyof typeof COLOURS;
}

export interface Panel {
  name: string;
  bars: Bar[];
}

export interface Chart {
  title: string;
  subtitles: string[];
  /** Rows of panels. The bars of a column, or of the whole chart, share a scale from zero. */
  rows: Panel[][];
  scale: 'column' | 'chart';
  labelWidth: number;
  format(value: number): string | undefined;
}

const COLOURS = { ours: '#0b6bcb', other: '#9aa4b1', lost: '#d1432f' };
const WIDTH = 860;
const MARGIN = 16;
const LINE = 21;
const FIGURE_WIDTH = 60;

const text = (x: number, y: number, content = '', attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

/** A grid of panels of horizontal bars, as SVG. */
export function drawChart({ title, subtitles, rows, scale, labelWidth, format }: Chart) {
  const top = 48 + 17 * subtitles.length;
  const panelWidth = Math.floor((WIDTH - 2 * MARGIN) / rows[0].length);
  const panelHeight = 36 + LINE * Math.max(...rows.flat().map(({ bars }) => bars.length));
  const height = top + panelHeight * rows.length;

  function drawPanel({ name, bars }: Panel, row: number, column: number) {
    const sharing = scale === 'chart' ? rows.flat() : rows.map((panels) => panels[column]);
    const longest = Math.max(...sharing.flatMap((panel) => panel.bars.map(({ value }) => value)));
    const left = MARGIN + column * panelWidth;
    const x = left + labelWidth;
    const y = top + row * panelHeight;
    const drawBar = ({ label, value, colour }: Bar, line: number) => {
      const length = Math.ceil(((panelWidth - labelWidth - FIGURE_WIDTH) * value) / longest);
      const barTop = y + 20 + line * LINE;
      return [
        text(x - 6, barTop + 12, label, 'text-anchor="end"'),
        `<rect x="${x}" y="${barTop}" width="${length}" height="16" fill="${COLOURS[colour]}"/>`,
        text(x + length + 4, barTop + 12, format(value)),
      ].join('');
    };
    return [text(left, y + 10, name, 'font-weight="bold"'), ...bars.map(drawBar)];
  }

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img" font-family="sans-serif" font-size="12" fill="#1c2128">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(MARGIN, 26, title, 'font-size="16" font-weight="bold"'),
    ...subtitles.map((line, index) => text(MARGIN, 46 + 17 * index, line, 'fill="#57606a"')),
    ...rows.flatMap((panels, row) =>
      panels.flatMap((panel, column) => drawPanel(panel, row, column)),
    ),
    '</svg>\n',
  ].join('\n');
}
