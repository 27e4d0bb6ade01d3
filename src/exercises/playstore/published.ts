const FOLDER =
  'https://raw.githubusercontent.com/bdu-xpand-it/BDU-Recruitment-Challenges/1f7d11170615099b7218ee161ee41343961951c8';

export const published = {
  'google-play-store-apps.zip': {
    url: `${FOLDER}/google-play-store-apps.zip`,
    sha256: 'ae4909376ad01d8d9fa19a5cad9b50ddf116ff0d881f144177e9c427d1e7b59f',
  },
};

export const licence = {
  name: 'CC BY 3.0',
  url: 'https://creativecommons.org/licenses/by/3.0/',
  credit: "Google Play Store apps, from Xpand IT's recruitment challenge",
};
