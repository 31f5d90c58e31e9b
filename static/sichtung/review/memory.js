// Kept until the tab closes, and apart for each person who signs in there.
const prefix = `${document.querySelector("[data-user]").dataset.user}:`;

export const recall = (key) => JSON.parse(sessionStorage.getItem(prefix + key));
export const keep = (key, value) => sessionStorage.setItem(prefix + key, JSON.stringify(value));
export const drop = (key) => sessionStorage.removeItem(prefix + key);
