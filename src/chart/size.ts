/** The height of a chart without its legend, unless its bars lie on their sides. */
export const PLOT_HEIGHT = 290;
