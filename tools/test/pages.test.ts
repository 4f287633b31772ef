// Headless Chromium opens our pages.
import { writeG, writePnml } from '@stgkit/formats';
import { generate } from '@stgkit/handshake';
import { StgBuilder } from '@stgkit/net';
import { flowPage } from '@stgkit/report';
import { irreducible, stgOf, vmeRead } from '@stgkit/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { root, sandbox } from '../../packages/cli/test/run';
import { needing, pathOf } from './needing';

const { path, read, write, stgkit } = sandbox();

needing('chromium')('Chromium', () => {
  let browser: Browser;
  let troubles: string[];
  beforeAll(async () => void (browser = await chromium.launch({ executablePath: pathOf('chromium') })));
  afterAll(() => browser.close());
  afterEach(() => expect(troubles).toEqual([]));

  /** Any request but that for the page, any error and any dialog is a trouble. */
  async function open(file: string) {
    const url = pathToFileURL(path(file)).href;
    const page = await browser.newPage({ offline: true });
    troubles = [];
    page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => troubles.push(message.text()));
    await page.goto(url);
    return page;
  }

  test('a large circuit has a picture and equations for each component, and its wires lead to them', async () => {
    expect(stgkit('synth - -o out --html', writeG(generate('spt', [7]))).status).toBe(0);
    const { components } = JSON.parse(read('out/report.json'));
    const page = await open('out/report.html');
    expect(await page.innerText('#verdict')).toMatch(/^proved/);
    expect(await page.locator('details svg').count()).toBe(components.length);
    expect(await page.isVisible('#part5 svg')).toBe(false);
    await page.click('figure a[*|href="#part5"]');
    await page.waitForSelector('#part5 svg');
    expect(await page.innerText('#part5 code')).toContain(`${components[5].outputs[0]} = `);
    expect(await page.locator('#part5 code mark').count()).toBeGreaterThan(0);
    const heights = await page.$$eval('figure text', (texts) =>
      texts.map((text) => text.getBoundingClientRect().height),
    );
    expect(Math.min(...heights.filter(Boolean))).toBeGreaterThan(9);
  });

  test('a trace moves the token step by step', async () => {
    expect(stgkit('check - --html', writeG(irreducible())).status).toBe(1);
    const page = await open('report.html');
    const state = async () => [
      await page.innerText('output'),
      await page.$$eval('.edge:has-text("●")', (arcs) => arcs.map((arc) => arc.classList[1])),
    ];
    const { places } = stgOf(writeG(irreducible()));
    const on = (place: string) => [`p${places.findIndex(({ name }) => name === place)}`];
    expect(await page.textContent('.fired text')).toBe('a-');
    expect(await state()).toEqual(['step 2 of 2', on('<a-,x+>')]);
    await page.click('text=Back');
    expect(await state()).toEqual(['step 1 of 2', on('<a+,a->')]);
    await page.keyboard.press('ArrowLeft');
    expect(await state()).toEqual(['step 0 of 2', on('<x-,a+>')]);
  });

  test('a trace of signal edges is played with the dummies that it needs', async () => {
    const spec = stgOf('.inputs a\n.dummy d e\n.graph\np d e\nd a+\ne a+/1\na+/1 a-\n.marking {p}');
    const verification = {
      verdict: 'refuted',
      cause: 'hazard',
      message: '',
      trace: ['a+', 'inner+', 'a-'],
    } as const;
    write(
      'page.html',
      await flowPage(spec, { verification, components: [], inserted: [], steps: [], notes: [], seconds: {} }),
    );
    const page = await open('page.html');
    expect(await page.locator('.steps button').allInnerTexts()).toEqual(['start', 'e', 'a+/1', 'a-']);
  });

  test('of a large faulty net, the end of the trace is drawn', async () => {
    const net = StgBuilder.from(generate('seq', [100]));
    net.consume('c90_req+', net.addPlace('never'));
    expect(stgkit('synth - -o out --html', writeG(net.build())).status).toBe(1);
    const page = await open('out/report.html');
    expect(await page.textContent('.fired text')).toBe('c89_ack-');
    expect(await page.textContent('#trace svg')).toContain('never');
  });

  test('names stay text', async () => {
    const name = '</script><script>console.log(1)</script><img src=x>"\'&amp;';
    const net = StgBuilder.from({ ...vmeRead(), name });
    const place = net.addPlace(name, 1);
    net.consume(net.addDummy(name), place);
    net.consume('dsr+', place);
    stgkit('check - --html', writePnml(net.build()));
    const page = await open('report.html');
    expect(await page.title()).toContain(name);
    expect(await page.textContent('#trace svg')).toContain(name);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('a comparison has a bar for each run in each chart', async () => {
    stgkit('compare - --strategy tree --partition finest,single --html', writeG(vmeRead()));
    const page = await open('report.html');
    const widths = await page.$$eval('.chart i', (bars) =>
      bars.map((bar) => bar.getBoundingClientRect().width),
    );
    expect(widths).toHaveLength(8);
    expect(widths[4]).toBeGreaterThan(2 * widths[5]);
  });

  test.each([
    ['resynth', readFileSync(join(root, 'examples/adder.breeze'), 'utf8'), 1],
    ['decompose --partition finest', writeG(vmeRead()), 4],
  ])('%s has its pictures', async (command, input, pictures) => {
    expect(stgkit(`${command} - -o out --html`, input).status).toBe(0);
    expect(await (await open('out/report.html')).locator('svg').count()).toBe(pictures);
  });
});
