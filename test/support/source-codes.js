// Finds the codes of problems and errors in the source.
import ts from "typescript";

const CODE = /^[a-z][a-z_]+$/;

/**
 * Every text that the source gives as a `code`: to a parameter, a property or a constant of that name, or as the first
 * item of a pair that is declared as `[code: string, ...]` or taken apart as `[code, ...]`.
 */
export function sourceCodes(program) {
  const checker = program.getTypeChecker();
  const sources = program.getRootFileNames().map((name) => program.getSourceFile(name));
  const nodes = [];
  const collect = (node) => {
    nodes.push(node);
    ts.forEachChild(node, collect);
  };
  sources.forEach(collect);

  /** The texts that an expression can be. A template may end in one substitution, as `missing_${name}` does. */
  const textsOf = (expression) => {
    if (ts.isTemplateExpression(expression))
      return textsOf(expression.templateSpans[0].expression).map((end) => expression.head.text + end);
    const type = checker.getTypeAtLocation(expression);
    return (type.isUnion() ? type.types : [type]).flatMap((part) => (part.isStringLiteral() ? part.value : []));
  };
  const codes = new Set();
  const add = (expression) => {
    for (const text of textsOf(expression)) if (CODE.test(text)) codes.add(text);
  };
  const addTuples = (node) => {
    if (ts.isArrayLiteralExpression(node) && node.elements.length === 2) add(node.elements[0]);
    else ts.forEachChild(node, addTuples);
  };
  // Asking the compiler about every call would be slow, so only those that could give a code are looked up.
  const mayBeCode = (node) =>
    ts.isStringLiteral(node) || ts.isTemplateExpression(node)
      ? CODE.test((node.head ?? node).text)
      : ts.isConditionalExpression(node) || (ts.isIdentifier(node) && /^[A-Z_]+$/.test(node.text));
  const mayGiveCode = (call) =>
    /\b(list|listProblem|ForescoreError)$/.test(call.expression.getText()) || call.arguments?.some(mayBeCode);

  for (const node of nodes) {
    if ((ts.isCallExpression(node) || ts.isNewExpression(node)) && mayGiveCode(node)) {
      const callee = checker.getTypeAtLocation(node.expression);
      const [signature] = [...callee.getCallSignatures(), ...callee.getConstructSignatures()];
      const argument = node.arguments[signature?.parameters.findIndex(({ name }) => name === "code")];
      if (argument) add(argument);
    } else if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node)) {
      if (node.name.text === "code" && node.initializer) add(node.initializer);
      if (ts.isArrayBindingPattern(node.name) && node.name.elements[0]?.name?.text === "code" && node.initializer)
        addTuples(node.initializer);
    }
    if (node.type?.getText().includes("[code: ")) addTuples(node);
  }
  return [...codes].sort();
}
