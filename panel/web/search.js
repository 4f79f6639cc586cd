// Finding a part or a probe among thousands, by its name or by what it is.

/** @param {string} text */
function plain(text) {
    return text.toLowerCase().replace(/[\s._]+/g, " ").trim();
}

/**
 * Those that hold every word, the likeliest first.
 * @template {{name: string, description: string, type?: string}} Choice
 * @param {Choice[]} choices
 * @param {string} wanted
 */
export function search(choices, wanted) {
    const phrase = plain(wanted);
    const words = phrase.split(" ");
    return choices.flatMap((choice) => {
        const [name, description] = [plain(choice.name), plain(choice.description)];
        const all = `${name} ${description} ${choice.type ?? ""}`;
        if (!words.every((word) => all.includes(word))) return [];
        const rank = [choice.name === wanted.trim().toLowerCase(), name === phrase, name.startsWith(phrase),
            description.startsWith(phrase), all.includes(phrase), true].indexOf(true);
        return { choice, rank };
    }).sort((a, b) => a.rank - b.rank).map(({ choice }) => choice);
}
