/** Runs asynchronous jobs one at a time, in the order in which they were added. */
export class Queue {
  /** @type {Promise<unknown>} fulfils once the jobs added so far have ended, well or badly */
  drained = Promise.resolve();

  /**
   * @template T
   * @param {() => T | Promise<T>} job
   * @returns {Promise<T>} the job's own outcome. A failure does not hold up the jobs behind it.
   */
  add(job) {
    const done = this.drained.then(job);
    this.drained = done.catch(() => {});
    return done;
  }
}
