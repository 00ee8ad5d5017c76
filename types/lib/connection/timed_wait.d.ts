/** Something that has stopped, and can say why. */ export interface Stopped {
  readonly failure: unknown;
}
/**
 * One wait after another, each with a timeout.
 *
 * Setting and clearing a timer for each wait would slow every exchange. So the timer is left running, and when it
 * fires it only checks the deadline of whichever wait is on by then.
 */ export declare class TimedWait {
  /** `keepsAlive` makes a wait keep the process alive, which a socket that is waited for does by itself. */ constructor(keepsAlive: boolean);
  get isWaiting(): boolean;
  /** Waits until `resolve` or `reject` is called, joining a wait that is on. */ start(timeout: number, what: string, resolve: () => void, reject: (error: unknown) => void): void;
  /** Ends the wait, and calls the waiter back at once. */ resolve(): void;
  /** Ends the wait, and calls the waiter back a moment later, since a failure can come in the middle of anything. */ reject(error: unknown): void;
  /** Gives the wait that is on `timeout` milliseconds from now. */ extend(timeout: number): void;
  /** Stops the clock, or starts it anew. */ hold(isHeld: boolean): void;
  /** Rejects the wait, and lets go of the timer. */ stop(stopped: Stopped): void;
}
