/** The sentences of a finding as it is worked out, each said once. */
export class Notes {
  readonly statements: string[] = [];
  readonly notJudged: string[] = [];

  state(...sentences: string[]): void {
    this.statements.push(...sentences.filter((sentence) => !this.statements.includes(sentence)));
  }

  cannotJudge(reason: string): void {
    if (!this.notJudged.includes(reason)) this.notJudged.push(reason);
  }
}
