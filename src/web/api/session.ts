import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { graphql } from '../generated/index.js';
import type { AccessLevel, SessionQuery } from '../generated/graphql.js';
import { SESSION_KEY } from './query.js';
import { request } from './request.js';

const SESSION = graphql(`
  query Session {
    viewer {
      level
      organisation {
        id
        name
        kind
        side
      }
    }
    hubInfo {
      isDemo
      signInLinkMinutes
      mapTiles {
        url
        attribution
      }
    }
  }
`);

const LEVELS: AccessLevel[] = ['PUBLIC', 'DASHBOARD', 'READ', 'WRITE', 'MANAGE'];

export type Viewer = NonNullable<SessionQuery['viewer']> & {
  isAdministration: boolean;
  can: (level: AccessLevel) => boolean;
};

export function useSession(): UseQueryResult<SessionQuery> {
  return useQuery({ queryKey: SESSION_KEY, queryFn: () => request(SESSION), staleTime: 60_000 });
}

export function reaches(held: AccessLevel, needed: AccessLevel): boolean {
  return LEVELS.indexOf(held) >= LEVELS.indexOf(needed);
}

/** Who is signed in, on any page behind the sign-in. */
export function useViewer(): Viewer {
  const viewer = useSession().data?.viewer;
  if (!viewer) throw new Error('You are not signed in.');
  return {
    ...viewer,
    isAdministration: viewer.organisation.kind === 'ADMINISTRATION',
    can: (level) => reaches(viewer.level, level),
  };
}
