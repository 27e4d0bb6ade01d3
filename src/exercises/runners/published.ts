const FOLDER =
  'https://raw.githubusercontent.com/Qiox/Herogi-CaseStudy/5a62028907a44c92c68278eede1ef164fa197665';

export const published = {
  'pace.csv': {
    url: `${FOLDER}/pace.csv`,
    sha256: '2aac2d13ea2a290df21ce5249189e4ebe29242129ad5ab159293ee30ff2f0d12',
  },
  'users.csv': {
    url: `${FOLDER}/users.csv`,
    sha256: '61552afd3ba02779ada4a860042964dc2b6dc4ca8252852a397db42ffe35454f',
  },
};
