// Gives each element that has a data-csv attribute, which Section.java writes, its save buttons.
document.querySelectorAll('[data-csv]').forEach((exhibit) => {
  const section = exhibit.closest('section');
  const heading = section.querySelector('h2').textContent.toLowerCase();
  const number = [...section.querySelectorAll('[data-csv]')].indexOf(exhibit) + 1;
  const fileName = `${heading.replace(/[^a-z0-9]+/g, '-')}-${number}`;
  const buttons = exhibit.appendChild(document.createElement('div'));
  buttons.className = 'save';

  function addButton(extension, type, content) {
    const button = buttons.appendChild(document.createElement('button'));
    button.textContent = `Save ${extension.toUpperCase()}`;
    button.addEventListener('click', () => {
      const link = document.createElement('a');
      link.href = URL.createObjectURL(new Blob([content()], {type}));
      link.download = `${fileName}.${extension}`;
      link.click();
      URL.revokeObjectURL(link.href);
    });
  }

  function svgText() {
    const svg = exhibit.querySelector('svg').cloneNode(true);
    svg.removeAttribute('style');
    svg.setAttribute('viewBox', `0 0 ${svg.getAttribute('width')} ${svg.getAttribute('height')}`);
    const title = document.createElementNS(svg.namespaceURI, 'title');
    title.textContent = exhibit.querySelector('figcaption').textContent;
    svg.prepend(title);
    const notInXml = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
    return new XMLSerializer().serializeToString(svg).replace(notInXml, '\ufffd');
  }

  if (exhibit.querySelector('figure')) {
    addButton('svg', 'image/svg+xml', svgText);
  }
  // Without the byte-order mark, Excel does not read the file as UTF-8.
  addButton('csv', 'text/csv', () => `\ufeff${exhibit.dataset.csv}`);
});
