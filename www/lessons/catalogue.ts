/** The lessons by their names in links. It holds no text of theirs, so the command line can use it. */

export const CATALOGUE = {
  'gomez-neumann': {
    title: 'How can a flat pattern look solid?',
    paper: 'Gomez & Neumann 2016',
  },
  'malik-perona': {
    title: 'Why do some textures pop apart, and others hide?',
    paper: 'Malik & Perona 1990',
  },
  lee: {
    title: 'How do you smooth a texture without blurring its edge?',
    paper: 'Lee 1995',
  },
  'greenwald-knill': {
    title: 'Can two eyes read slant from the lean of a line?',
    paper: 'Greenwald & Knill 2009',
  },
  'two-eyes': {
    title: 'How do two eyes tell a dent from a bump?',
    paper: 'Our own model',
  },
} as const;

export type LessonName = keyof typeof CATALOGUE;
