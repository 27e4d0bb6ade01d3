const FOLDER =
  'https://raw.githubusercontent.com/caueda/learningSpark/9873f666116b05c400a7f8e55bd8e20abc526a8e/src/main/resources/viewing%20figures';

export const published = {
  'chapters.csv': {
    url: `${FOLDER}/chapters.csv`,
    sha256: '3273c57c884a60615767fe6fc9b7483aa165037a3f0553b031051e6290198503',
  },
  'titles.csv': {
    url: `${FOLDER}/titles.csv`,
    sha256: 'b4008ed1256bfed5b894a47d903e50ae24b5df841b41725ffc6b1ca3cab8f8bd',
  },
  'views-1.csv': {
    url: `${FOLDER}/views-1.csv`,
    sha256: '6c3bb591bf32b4ded949c26e29535f6e4b246be5c7babd444f74b00ff8bb2afa',
  },
  'views-2.csv': {
    url: `${FOLDER}/views-2.csv`,
    sha256: '8524d49dc20b76f5ffa51a810945e78176e06094575fdb78dd72ee5a9840676a',
  },
  'views-3.csv': {
    url: `${FOLDER}/views-3.csv`,
    sha256: 'abbe314c94f1e8fb29f5d1e737c614a6db6c1b04cfd04fe1d243eadca760bdf5',
  },
};
