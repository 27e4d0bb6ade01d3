// Keeps the contents in step with the reader, and says where something is wider than the page.

function followReader(contents) {
  const folding = contents.querySelector('details');
  const narrow = matchMedia('(max-width: 60rem)');
  const fold = () => {
    folding.open = !narrow.matches;
  };
  fold();
  narrow.addEventListener('change', fold);
  contents.addEventListener('click', ({ target }) => target.matches('a') && fold());
  contents.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape' || !narrow.matches) return;
    fold();
    folding.firstElementChild.focus();
  });

  const links = [...contents.querySelectorAll('.sections a')];
  const topOf = (link) =>
    document.getElementById(decodeURIComponent(link.hash.slice(1))).getBoundingClientRect().top;
  const markSection = () => {
    const current = links.findLast((link) => topOf(link) < innerHeight / 4);
    for (const link of links) link.ariaCurrent = link === current ? 'location' : null;
    if (current && !narrow.matches && !contents.matches(':hover, :focus-within'))
      contents.scrollTop = current.offsetTop - contents.clientHeight / 2;
  };
  markSection();
  addEventListener('scroll', markSection, { passive: true });
}

function signWidth(box) {
  const sign = Object.assign(document.createElement('div'), { className: 'more', ariaHidden: 'true' });
  const update = () => {
    const isWide = box.scrollWidth > box.clientWidth + 1;
    const hasMore = box.scrollLeft + box.clientWidth < box.scrollWidth - 1;
    box.classList.toggle('has-more', hasMore);
    const what = box.querySelector('table') ? 'More columns' : 'More';
    sign.textContent = hasMore ? `${what} →` : `← ${what}`;
    if (!isWide) sign.remove();
    else if (!sign.isConnected) box.before(sign);
    // So that the arrow keys can scroll it.
    if (isWide) box.tabIndex = 0;
    else if (!box.matches('.chart')) box.removeAttribute('tabindex');
  };
  const sizes = new ResizeObserver(() => requestAnimationFrame(update));
  for (const each of [box, ...box.children]) sizes.observe(each);
  box.addEventListener('scroll', update, { passive: true });
  update();
}

for (const contents of document.querySelectorAll('#contents')) followReader(contents);

// An output's own script may add its table later.
const signed = new WeakSet();
function signAll() {
  for (const box of document.querySelectorAll('main :is(pre, [style*="overflow"], .dt-layout-table)')) {
    if (!signed.has(box)) signWidth(box);
    signed.add(box);
  }
}
signAll();
for (const script of document.querySelectorAll('main script'))
  new MutationObserver(() => requestAnimationFrame(signAll)).observe(script.parentElement, {
    childList: true,
    subtree: true,
  });
