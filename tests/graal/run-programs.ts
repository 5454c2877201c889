/** Each program is a function's body, which returns JSON's kind of value. */
export const runPrograms = (_host, programs) => programs.map((body) => new Function(body)());
