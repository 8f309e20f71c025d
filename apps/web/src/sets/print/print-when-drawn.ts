/** Formulas and pictures are drawn by code that loads on demand, and paper cannot catch up later. */
export async function printWhenDrawn(): Promise<void> {
  do await new Promise(requestAnimationFrame);
  while (document.querySelector('.packets [aria-busy=true]'));
  await document.fonts.ready;
  print();
}
