// What a tab remembers through a reload.

/**
 * A setting of this tab that outlives a reload.
 * @template T
 * @param {string} key
 * @param {T} fallback
 * @param {"sessionStorage" | "localStorage"} store
 * @returns {{value: T}}
 */
export function kept(key, fallback, store = "sessionStorage") {
    let value = fallback;
    try {
        value = JSON.parse(window[store].getItem(key) ?? "");
    } catch {
        // Nothing is stored yet, or the browser forbids storage.
    }
    return {
        get value() {
            return value;
        },
        set value(next) {
            value = next;
            try {
                window[store].setItem(key, JSON.stringify(next));
            } catch {
                // The setting then lasts until the page is left.
            }
        },
    };
}
